"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { PATHS } from "@/lib/paths";
import { requireUser } from "@/lib/server/signIn/session";
import { blogSettings, saveBlog } from "@/lib/server/blogs/settings";
import { unblock } from "@/lib/server/comments/moderation";
import { parse, rowId } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";
import { requireStyle } from "@/lib/server/styles/styles";

export const saveSettings = formAction(async (values) => {
  const user = await requireUser();
  const settings = parse(blogSettings, values);
  await requireStyle(settings);
  await saveBlog(user.id, settings);
  return "Settings saved.";
});

export const unblockPerson = formAction(async (values) => {
  const user = await requireUser();
  await unblock(user.id, parse(z.object({ id: rowId }), values).id);
  redirect(PATHS.blogSettings);
});
