import { redirect } from "next/navigation";
import { openBlogPath } from "@/lib/paths";
import { requirePageUser } from "../signIn/session";
import { type Blog, findOwnBlog } from "./blogs";

/** For pages: the visitor's own blog. Whoever has none is taken through opening one, and then back to `path`. */
export async function requirePageBlog(path: string): Promise<Blog> {
  const user = await requirePageUser(path);
  return (await findOwnBlog(user.id)) ?? redirect(openBlogPath(path));
}
