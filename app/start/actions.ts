"use server";

import { redirect } from "next/navigation";
import { returnPath } from "@/lib/auth/returnPath";
import { requireUser } from "@/lib/auth/session";
import { newBlog, saveBlog } from "@/lib/blogs/settings";
import { parse } from "@/lib/fields";
import { formAction } from "@/lib/http/form";

export const openBlog = formAction(async (values) => {
  const user = await requireUser();
  await saveBlog(user.id, parse(newBlog, values));
  redirect(returnPath(values.next) ?? "/write");
});
