import { z } from "zod";
import { requireUser } from "@/lib/auth/session";
import { requireOwnBlog } from "@/lib/blogs/blogs";
import { parse } from "@/lib/fields";
import { readJson } from "@/lib/http/body";
import { route } from "@/lib/http/route";
import { dashboardQuery, readDashboard } from "@/lib/posts/dashboard";
import { createPost } from "@/lib/posts/own";

export const GET = route(async (request) => {
  const user = await requireUser();
  const query = parse(dashboardQuery, Object.fromEntries(new URL(request.url).searchParams));
  return { lists: await readDashboard(await requireOwnBlog(user.id), query) };
});

export const POST = route(async (request) => {
  const user = await requireUser();
  await readJson(request, z.object({}));
  const blog = await requireOwnBlog(user.id);
  return createPost(blog.id);
});
