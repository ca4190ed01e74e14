import { notFound, redirect } from "next/navigation";
import { WordFields } from "@/components/comments/CommentForm";
import { CommentPage } from "@/components/comments/CommentPage";
import { parseRowId } from "@/lib/fields";
import { translator } from "@/lib/language";
import { commentPermalink, editCommentPath, PATHS, unsentCommentPath } from "@/lib/paths";
import { findComment } from "@/lib/server/comments/comments";
import { findUnsent } from "@/lib/server/comments/unsent";
import { requirePageUser } from "@/lib/server/signIn/session";

interface Props {
  params: Promise<{ id: string }>;
  /** `token` names an edit that was refused. */
  searchParams: Promise<{ token?: unknown }>;
}

export default async function EditPage({ params, searchParams }: Props) {
  const id = parseRowId((await params).id) ?? notFound();
  const token = (await searchParams).token?.toString();
  const user = await requirePageUser(editCommentPath(id, token));
  const [found, refused] = await Promise.all([findComment(id, user.id), token ? findUnsent(token) : null]);
  if (found?.comment.author.id !== user.id) return refused ? redirect(unsentCommentPath(token!)) : notFound();
  const { comment, post } = found;
  const { subject, text } = refused ?? comment;
  const t = translator(post.blog.language);
  return (
    <CommentPage heading={t("comments.edit.heading")} blog={post.blog} refusal={refused?.refusal}>
      <form className="form" method="post" action={PATHS.editComment}>
        <input type="hidden" name="id" value={id} />
        <input type="hidden" name="post" value={post.id} />
        <WordFields t={t} subject={subject} text={text} autoFocus />
        <div className="actions">
          <button className="button button-primary">{t("comments.edit.save")}</button>
          <a className="quiet" href={commentPermalink(id)}>
            {t("comments.edit.cancel")}
          </a>
        </div>
      </form>
    </CommentPage>
  );
}
