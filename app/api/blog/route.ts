import { requireUser } from "@/lib/auth/session";
import { blogSettings, saveBlog } from "@/lib/blogs/settings";
import { readJson } from "@/lib/http/body";
import { route } from "@/lib/http/route";
import { absoluteUrl } from "@/lib/settings";

export const PUT = route(async (request) => {
  const user = await requireUser();
  const blog = await saveBlog(user.id, await readJson(request, blogSettings));
  return { ...blog, url: absoluteUrl(blog.path) };
});
