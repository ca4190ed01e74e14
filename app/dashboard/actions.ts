"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { requireUser } from "@/lib/auth/session";
import { markRead } from "@/lib/comments/inbox";
import { parse, rowId } from "@/lib/fields";
import { formAction } from "@/lib/http/form";
import { deletePost, undeletePost } from "@/lib/posts/deletion";
import { unpublish } from "@/lib/posts/publish";

const CHANGES = { unpublish, delete: deletePost, undelete: undeletePost };

export const changePost = formAction(async (values) => {
  const user = await requireUser();
  const { id, intent } = parse(z.object({ id: rowId, intent: z.enum(["unpublish", "delete", "undelete"]) }), values);
  await CHANGES[intent]({ userId: user.id, postId: id });
  redirect("/dashboard");
});

export const markCommentsRead = formAction(async (values) => {
  const user = await requireUser();
  await markRead(user.id, parse(z.object({ upTo: rowId }), values).upTo);
  redirect("/dashboard");
});
