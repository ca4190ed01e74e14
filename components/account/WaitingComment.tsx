import { unsentCommentPath } from "@/lib/paths";
import type { CommentFields } from "@/lib/server/comments/add";
import "./signIn.css";

/** The comment that signing in will post. */
export function WaitingComment({ comment: { subject, text, token } }: { comment: CommentFields & { token: string } }) {
  return (
    <figure className="waiting-comment">
      {/* A long one scrolls, so the keyboard must reach it. */}
      <blockquote dir="auto" tabIndex={0}>
        {subject && <b>{subject}</b>}
        {text}
      </blockquote>
      <figcaption className="quiet">
        Your comment is posted as soon as you are in. <a href={unsentCommentPath(token)}>Change it</a>
      </figcaption>
    </figure>
  );
}
