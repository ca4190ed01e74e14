"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { commentsPath, PATHS } from "@/lib/paths";
import { requireUser } from "@/lib/server/signIn/session";
import { commentPath, deleteComment } from "@/lib/server/comments/comments";
import { blockCommenter, setCommentsClosed } from "@/lib/server/comments/moderation";
import { parse, rowId, tickBox } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";

const commentId = z.object({ id: rowId });

async function goToComment(postId: number, id: number): Promise<never> {
  redirect((await commentPath(postId, id)) ?? PATHS.front);
}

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
