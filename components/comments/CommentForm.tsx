import type { ReactNode } from "react";
import type { Translator } from "@/lib/language";
import { PATHS } from "@/lib/paths";
import type { CommentFields } from "@/lib/server/comments/fields";

interface CommentFormProps extends Partial<CommentFields> {
  t: Translator;
  post: string;
  /** The token of the unsent comment that the form is filled with. */
  unsent?: string;
  autoFocus?: boolean;
  /** Shown beside the button. */
  children?: ReactNode;
}

export function WordFields({
  t,
  subject,
  text,
  autoFocus,
}: Pick<CommentFormProps, "t" | "subject" | "text" | "autoFocus">) {
  return (
    <>
      <div className="field">
        <label htmlFor="comment-subject">{t("comments.form.subject")}</label>
        <input id="comment-subject" name="subject" defaultValue={subject} dir="auto" autoComplete="off" />
      </div>
      <div className="field">
        <label htmlFor="comment-text">{t("comments.form.text")}</label>
        <textarea
          id="comment-text"
          name="text"
          defaultValue={text}
          rows={text ? 10 : 5}
          dir="auto"
          autoFocus={autoFocus}
          required
        />
      </div>
    </>
  );
}

/** A plain form, the same for every reader. Whoever is not signed in does that after writing. */
export function CommentForm({ t, post, parent = "", subject, text, unsent, autoFocus, children }: CommentFormProps) {
  return (
    <form className="form comment-form" method="post" action={PATHS.comments}>
      <input type="hidden" name="post" value={post} />
      <input type="hidden" name="parent" value={parent} />
      {unsent && <input type="hidden" name="unsent" value={unsent} />}
      <WordFields t={t} subject={subject} text={text} autoFocus={autoFocus} />
      <div className="actions">
        <button className="button button-primary">{t("comments.form.send")}</button>
        {children}
      </div>
    </form>
  );
}
