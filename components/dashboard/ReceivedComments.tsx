import { commentPermalink } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import type { ReceivedComment } from "@/lib/server/comments/inbox";
import type { FormAction } from "@/lib/server/http/form";
import { CommentView } from "../comments/CommentView";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";
import "./dashboard.css";

interface ReceivedProps {
  blog: Blog;
  /** Newest first. */
  comments: ReceivedComment[];
  markRead: FormAction;
}

export function ReceivedComments({ blog, comments, markRead }: ReceivedProps) {
  if (comments.length === 0) return <p className="empty">Nobody has commented yet.</p>;
  return (
    <section className="own-posts">
      <h2 className="list-title">{comments.every(({ unread }) => unread) ? "New comments" : "Comments"}</h2>
      {comments.map((comment) => (
        <CommentView key={comment.id} comment={comment} blog={blog} href={commentPermalink(comment.id)}>
          <p className="received quiet">
            {comment.unread && <b>New · </b>}on{" "}
            <a href={commentPermalink(comment.id)} dir="auto">
              {comment.postHeading}
            </a>
          </p>
        </CommentView>
      ))}
      {comments[0]!.unread && (
        <Form action={markRead} hidden={{ upTo: comments[0]!.id }}>
          <Submit className="button">Mark all as read</Submit>
        </Form>
      )}
    </section>
  );
}
