"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { PATHS } from "@/lib/paths";
import { requireUser } from "@/lib/server/signIn/session";
import { markRead } from "@/lib/server/comments/inbox";
import { parse, rowId } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";
import { deletePost, undeletePost } from "@/lib/server/posts/deletion";
import { unpublish } from "@/lib/server/posts/publish";

const CHANGES = { unpublish, delete: deletePost, undelete: undeletePost };

export const changePost = formAction(async (values) => {
  const user = await requireUser();
  const { id, intent } = parse(z.object({ id: rowId, intent: z.enum(["unpublish", "delete", "undelete"]) }), values);
  await CHANGES[intent]({ userId: user.id, postId: id });
  redirect(PATHS.dashboard);
});

export const markCommentsRead = formAction(async (values) => {
  const user = await requireUser();
  await markRead(user.id, parse(z.object({ upTo: rowId }), values).upTo);
  redirect(PATHS.dashboard);
});
