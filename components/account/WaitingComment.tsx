import type { Translator } from "@/lib/language";
import { unsentCommentPath } from "@/lib/paths";
import type { CommentFields } from "@/lib/server/comments/fields";
import "./signIn.css";

interface WaitingCommentProps {
  comment: CommentFields & { token: string };
  /** Not once a link is mailed: that link posts the comment as it was then. */
  changeable?: boolean;
  t: Translator;
}

/** The comment that signing in will post. */
export function WaitingComment({ comment: { subject, text, token }, changeable, t }: WaitingCommentProps) {
  return (
    <figure className="waiting-comment">
      {/* A long one scrolls, so the keyboard must reach it. */}
      <blockquote dir="auto" tabIndex={0}>
        {subject && <b>{subject}</b>}
        {text}
      </blockquote>
      <figcaption className="quiet">
        {t("signIn.waitingComment")} {changeable && <a href={unsentCommentPath(token)}>{t("signIn.changeComment")}</a>}
      </figcaption>
    </figure>
  );
}
