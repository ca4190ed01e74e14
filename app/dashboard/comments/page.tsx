import { notFound } from "next/navigation";
import { Pager } from "@/components/blog/Pager";
import { Dashboard } from "@/components/dashboard/Dashboard";
import { ReceivedComments } from "@/components/dashboard/ReceivedComments";
import { PATHS } from "@/lib/paths";
import { requirePageBlog } from "@/lib/server/blogs/requirePageBlog";
import { readInbox } from "@/lib/server/comments/inbox";
import { parseRowId } from "@/lib/fields";
import { markCommentsRead } from "../actions";

export const metadata = { title: "Comments" };

const PAGE_SIZE = 30;

export default async function CommentsPage({ searchParams }: { searchParams: Promise<{ before?: string }> }) {
  const blog = await requirePageBlog(PATHS.receivedComments);
  const { before } = await searchParams;
  const from = before === undefined ? undefined : (parseRowId(before) ?? notFound());
  const { comments, unread, older } = await readInbox(blog, PAGE_SIZE, from);
  return (
    <Dashboard blog={blog} current="comments" unread={unread}>
      <ReceivedComments blog={blog} comments={comments} markRead={markCommentsRead} />
      <Pager
        label="More comments"
        next={older !== undefined && { label: "Older comments", href: `?before=${older}` }}
      />
    </Dashboard>
  );
}
