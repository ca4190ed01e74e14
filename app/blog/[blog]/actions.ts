"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { commentsPath, PATHS } from "@/lib/paths";
import { requireUser } from "@/lib/server/signIn/session";
import { deleteComment, type Place } from "@/lib/server/comments/comments";
import { commentPath } from "@/lib/server/comments/threads";
import { blockCommenter, setCommentsClosed } from "@/lib/server/comments/moderation";
import { parse, rowId, tickBox } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";

const commentId = z.object({ id: rowId });

async function goToComment(place: Place): Promise<never> {
  redirect((await commentPath(place)) ?? PATHS.front);
}

export const removeComment = formAction(async (values) => {
  const user = await requireUser();
  const { id } = parse(commentId, values);
  await goToComment(await deleteComment(user, id));
});

export const blockAuthor = formAction(async (values) => {
  const user = await requireUser();
  const { id } = parse(commentId, values);
  await goToComment(await blockCommenter(user.id, id));
});

export const closeComments = formAction(async (values) => {
  const user = await requireUser();
  const { postId, closed } = parse(z.object({ postId: rowId, closed: tickBox }), values);
  redirect(commentsPath({ path: await setCommentsClosed(user.id, postId, closed) }));
});
