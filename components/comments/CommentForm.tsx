import { PATHS } from "@/lib/paths";
import type { CommentFields } from "@/lib/server/comments/add";

interface CommentFormProps extends Partial<CommentFields> {
  post: string;
  /** The token of the unsent comment that the form is filled with. */
  unsent?: string;
}

/** A plain form, the same for every reader. Whoever is not signed in does that after writing. */
export function CommentForm({ post, parent, subject, text, unsent }: CommentFormProps) {
  return (
    <form className="form" method="post" action={PATHS.comments}>
      <input type="hidden" name="post" value={post} />
      {parent && <input type="hidden" name="parent" value={parent} />}
      {unsent && <input type="hidden" name="unsent" value={unsent} />}
      <div className="field">
        <label htmlFor="comment-subject">Subject (optional)</label>
        <input id="comment-subject" name="subject" defaultValue={subject} dir="auto" autoComplete="off" />
      </div>
      <div className="field">
        <label htmlFor="comment-text">Your comment</label>
        <textarea id="comment-text" name="text" defaultValue={text} rows={unsent ? 10 : 5} dir="auto" required />
      </div>
      <button className="button button-primary">Post comment</button>
    </form>
  );
}
