"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { commentsPath, PATHS } from "@/lib/paths";
import { requireUser } from "@/lib/server/signIn/session";
import { addComment, commentPath, deleteComment, newComment } from "@/lib/server/comments/comments";
import { blockCommenter, setCommentsClosed } from "@/lib/server/comments/moderation";
import { parse, rowId, tickBox } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";
import { forbidden } from "@/lib/refusal";

const commentId = z.object({ id: rowId });

async function goToComment(postId: number, id: number): Promise<never> {
  redirect((await commentPath(postId, id)) ?? PATHS.front);
}

export const postComment = formAction(async (values) => {
  const user = await requireUser();
  const comment = parse(newComment, values);
  if (user.name === null) throw forbidden("Give your name before you comment.");
  await goToComment(comment.postId, await addComment(user.id, comment));
});

export const removeComment = formAction(async (values) => {
  const user = await requireUser();
  const { id } = parse(commentId, values);
  await goToComment(await deleteComment(user, id), id);
});

export const blockAuthor = formAction(async (values) => {
  const user = await requireUser();
  const { id } = parse(commentId, values);
  await goToComment(await blockCommenter(user.id, id), id);
});

export const closeComments = formAction(async (values) => {
  const user = await requireUser();
  const { postId, closed } = parse(z.object({ postId: rowId, closed: tickBox }), values);
  redirect(commentsPath({ path: await setCommentsClosed(user.id, postId, closed) }));
});
