import type { Metadata } from "next";
import { ReaderNotice } from "@/components/newsletter/ReaderNotice";
import { PATHS } from "@/lib/paths";
import { findRequest } from "@/lib/server/newsletter/subscriptions";
import { WORDS } from "@/lib/server/newsletter/words";

export const metadata: Metadata = { title: WORDS.confirmLink, robots: { index: false } };

export default async function ConfirmPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const request = await findRequest(token);
  if (!request) return <ReaderNotice heading={WORDS.spentLink} text={WORDS.spentLinkText} />;
  const { blog, email } = request;
  return (
    <ReaderNotice blog={blog} heading={WORDS.confirmLink} text={WORDS.confirmText(blog.title, email)}>
      <form className="form" method="post" action={PATHS.subscriptionConfirmed}>
        <input type="hidden" name="token" value={token} />
        <button className="button button-primary">{WORDS.confirm}</button>
      </form>
    </ReaderNotice>
  );
}
