import { redirect } from "next/navigation";
import { CommentForm } from "@/components/comments/CommentForm";
import { CommentPage } from "@/components/comments/CommentPage";
import { translator } from "@/lib/language";
import { commentPermalink } from "@/lib/paths";
import { findHomeBlog } from "@/lib/server/blogs/blogs";
import { findUnsent, postOf } from "@/lib/server/comments/unsent";

export default async function UnsentCommentPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const unsent = await findUnsent(token);
  if (unsent?.commentId) redirect(commentPermalink(unsent.commentId));
  const post = unsent && (await postOf(unsent));
  const blog = post?.blog ?? (await findHomeBlog());
  const t = translator(blog?.language ?? "en");
  return (
    <CommentPage heading={t("comments.unsent.heading")} post={post} blog={blog} refusal={unsent?.refusal}>
      {unsent ? <CommentForm t={t} {...unsent} unsent={token} /> : <p>{t("comments.unsent.none")}</p>}
    </CommentPage>
  );
}
