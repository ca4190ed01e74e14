import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { PATHS } from "@/lib/paths";
import { isOpenInvitation } from "@/lib/server/signIn/links";
import { currentUser } from "@/lib/server/signIn/session";
import { problemPath } from "@/lib/server/signIn/signIn";

export const metadata: Metadata = { title: "You are invited", robots: { index: false } };

export default async function InvitationPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  if (!(await isOpenInvitation(token))) redirect(problemPath("spent_link"));
  const user = await currentUser();
  return (
    <div className="page">
      <h1>You are invited</h1>
      <p>This invitation lets you open a blog here. It works once.</p>
      {user?.webmaster && <p className="notice">You are the webmaster, so trying it leaves it good for your guest.</p>}
      <form className="form" method="post" action={PATHS.oneTimeLink}>
        <input type="hidden" name="token" value={token} />
        <button className="button button-primary">Accept the invitation</button>
      </form>
    </div>
  );
}
