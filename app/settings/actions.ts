"use server";

import { refresh } from "next/cache";
import { redirect } from "next/navigation";
import { z } from "zod";
import { PATHS } from "@/lib/paths";
import { requireUser, requireWebmaster } from "@/lib/server/signIn/session";
import { requireOwnBlog } from "@/lib/server/blogs/blogs";
import { setHomeBlog } from "@/lib/server/blogs/home";
import { navigationIn } from "@/lib/server/blogs/navigation";
import { requirePictures } from "@/lib/server/blogs/pictures";
import { blogRequest, blogSettings, saveBlog } from "@/lib/server/blogs/settings";
import { unblock } from "@/lib/server/comments/moderation";
import { parse, rowId } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";
import { isPageList } from "@/lib/server/posts/pageLinks";
import { requireStyle } from "@/lib/server/styles/styles";

export const saveSettings = formAction(async (values) => {
  const user = await requireUser();
  const { isHome, ...settings } = parse(blogRequest.extend({ isHome: z.stringbool().optional() }), values);
  if (isHome !== undefined) await requireWebmaster();
  await requireStyle(settings);
  await requirePictures(settings);
  const blog = await saveBlog(user.id, settings);
  if (isHome !== undefined && isHome !== blog.isHome) await setHomeBlog(isHome ? blog.id : null);
  refresh();
  return "Settings saved.";
});

const mastheadSettings = blogSettings.pick({
  picture: true,
  icon: true,
  navigation: true,
  footer: true,
  biography: true,
});

export const saveMasthead = formAction(async (values) => {
  const user = await requireUser();
  const blog = await requireOwnBlog(user.id);
  const settings = parse(mastheadSettings, { ...values, navigation: navigationIn(values) });
  await requirePictures(settings);
  // The form starts from the blog's pages. Left like that, the masthead goes on following them.
  const navigation = (await isPageList(blog, settings.navigation!)) ? [] : settings.navigation;
  await saveBlog(user.id, { ...settings, navigation, title: blog.title });
  refresh();
  return "Settings saved.";
});

export const unblockPerson = formAction(async (values) => {
  const user = await requireUser();
  await unblock(user.id, parse(z.object({ id: rowId }), values).id);
  redirect(PATHS.blogSettings);
});
