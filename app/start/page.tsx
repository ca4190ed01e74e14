import { redirect } from "next/navigation";
import { WayInReminder } from "@/components/account/WayInReminder";
import { OpenBlog } from "@/components/blog/OpenBlog";
import { PATHS } from "@/lib/paths";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { requirePageUser } from "@/lib/server/signIn/session";
import { findOwnBlog } from "@/lib/server/blogs/blogs";
import { openBlog } from "./actions";

export const metadata = { title: "Open your blog" };

export default async function StartPage({ searchParams }: { searchParams: Promise<{ next?: string | string[] }> }) {
  const next = returnPath((await searchParams).next) ?? PATHS.write;
  const user = await requirePageUser(next);
  if (await findOwnBlog(user.id)) redirect(next);
  return (
    <div className="page">
      <h1>Open your blog</h1>
      <WayInReminder userId={user.id} />
      <OpenBlog userId={user.id} next={next} action={openBlog} />
    </div>
  );
}
