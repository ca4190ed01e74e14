"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { requireUser } from "@/lib/auth/session";
import { blogSettings, saveBlog } from "@/lib/blogs/settings";
import { unblock } from "@/lib/comments/moderation";
import { parse, rowId } from "@/lib/fields";
import { formAction } from "@/lib/http/form";

export const saveSettings = formAction(async (values) => {
  const user = await requireUser();
  await saveBlog(user.id, parse(blogSettings, values));
  return "Settings saved.";
});

export const unblockPerson = formAction(async (values) => {
  const user = await requireUser();
  await unblock(user.id, parse(z.object({ id: rowId }), values).id);
  redirect("/settings");
});
