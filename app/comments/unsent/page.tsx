import type { Metadata } from "next";
import { redirect } from "next/navigation";
import { CommentForm } from "@/components/comments/CommentForm";
import { commentPermalink, commentsPath } from "@/lib/paths";
import { findUnsent, postOf } from "@/lib/server/comments/unsent";

export const metadata: Metadata = { title: "Your comment is not posted yet", robots: { index: false } };

export default async function UnsentCommentPage({ searchParams }: { searchParams: Promise<{ token?: unknown }> }) {
  const token = String((await searchParams).token);
  const unsent = await findUnsent(token);
  if (unsent?.commentId) redirect(commentPermalink(unsent.commentId));
  const post = unsent && (await postOf(unsent));
  return (
    <div className="page">
      <h1>Not posted yet</h1>
      {post && (
        <p className="quiet" dir="auto">
          <a href={commentsPath(post)}>{post.heading}</a>
        </p>
      )}
      {unsent?.refusal && (
        <p className="notice notice-error" role="alert">
          {unsent.refusal}
        </p>
      )}
      {unsent ? (
        <CommentForm {...unsent} unsent={token} />
      ) : (
        <p>There is no comment waiting here. One that is not posted is kept for a week.</p>
      )}
    </div>
  );
}
