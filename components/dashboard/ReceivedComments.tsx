import { translator } from "@/lib/language";
import { commentPermalink, PATHS, replyPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import type { ReceivedComment } from "@/lib/server/comments/inbox";
import type { FormAction } from "@/lib/server/http/form";
import { CommentControls } from "../comments/CommentControls";
import { CommentView } from "../comments/CommentView";
import { Submit } from "../form/fields";
import { Form } from "../form/Form";
import "../comments/comments.css";
import "./dashboard.css";

interface ReceivedProps {
  blog: Blog;
  /** Newest first. */
  comments: ReceivedComment[];
  markRead: FormAction;
  /** The page that shows the list. */
  path?: string;
}

export function ReceivedComments({ blog, comments, markRead, path = PATHS.dashboard }: ReceivedProps) {
  if (comments.length === 0) return <p className="empty">Nobody has commented yet.</p>;
  const locale = { language: "en", timeZone: blog.timeZone };
  return (
    <section className="own-posts">
      <h2 className="list-title">{comments.every(({ unread }) => unread) ? "New comments" : "Comments"}</h2>
      {comments.map((comment) => (
        <CommentView key={comment.id} comment={comment} blog={locale}>
          <div className="received quiet">
            {comment.unread && !comment.held && <b>New · </b>}on{" "}
            <a href={commentPermalink(comment.id)} dir="auto">
              {comment.postHeading}
            </a>
          </div>
          <footer>
            {!comment.held && <a href={replyPath(comment.id)}>Reply</a>}
            <CommentControls comment={{ ...comment, isOnOwnBlog: true }} t={translator("en")} next={path} />
          </footer>
        </CommentView>
      ))}
      {comments.some(({ unread, held }) => unread && !held) && (
        <Form action={markRead} hidden={{ upTo: comments[0]!.id }}>
          <Submit className="button">Mark all as read</Submit>
        </Form>
      )}
    </section>
  );
}
