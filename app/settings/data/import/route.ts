import { currentUser } from "@/lib/auth/session";
import { findOwnBlog } from "@/lib/blogs/blogs";
import { route, seeOther } from "@/lib/http/route";
import { recordRefusal, startImport } from "@/lib/import/jobs";

/** The import form without JavaScript. Whatever comes of it, the page says so, or asks for what is lacking. */
export const POST = route(async (request) => {
  const user = await currentUser();
  const blog = user && (await findOwnBlog(user.id));
  if (blog) await startImport(blog, request).catch((error: unknown) => recordRefusal(blog.id, error));
  return seeOther("/settings/data");
});
