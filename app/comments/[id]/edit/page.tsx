import { notFound } from "next/navigation";
import { CommentPage } from "@/components/comments/CommentPage";
import { Submit, TextArea, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/Form";
import { parseRowId } from "@/lib/fields";
import { translator } from "@/lib/language";
import { commentPermalink, editCommentPath } from "@/lib/paths";
import { findComment } from "@/lib/server/comments/comments";
import { requirePageUser } from "@/lib/server/signIn/session";
import { saveComment } from "../../actions";

/** The form is shown also when its time is over, so that a refusal can give back what was typed. */
export default async function EditPage({ params }: { params: Promise<{ id: string }> }) {
  const id = parseRowId((await params).id) ?? notFound();
  const user = await requirePageUser(editCommentPath(id));
  const { comment, post } = (await findComment(id, user.id)) ?? notFound();
  if (comment.author.id !== user.id) notFound();
  const t = translator(post.blog.language);
  return (
    <CommentPage heading={t("comments.edit.heading")} blog={post.blog}>
      <Form action={saveComment} hidden={{ id, post: post.id }}>
        <TextField
          name="subject"
          label={t("comments.form.subject")}
          defaultValue={comment.subject}
          autoComplete="off"
        />
        <TextArea
          name="text"
          label={t("comments.form.text")}
          defaultValue={comment.text}
          rows={10}
          required
          autoFocus
        />
        <div className="actions">
          <Submit>{t("comments.edit.save")}</Submit>
          <a className="quiet" href={commentPermalink(id)}>
            {t("comments.edit.cancel")}
          </a>
        </div>
      </Form>
    </CommentPage>
  );
}
