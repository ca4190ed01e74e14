import { notFound } from "next/navigation";
import { cache } from "react";
import { type Blog, findBlog } from "./blogs";
import { showsOnlyBlog } from "../http/rendering";

const findOnce = cache(findBlog);

/** For pages: the blog that the address names, or a 404. A page, its layout and its metadata share one look-up. */
export async function addressedBlog(params: Promise<{ blog: string }>): Promise<Blog> {
  const blog = (await findOnce((await params).blog)) ?? notFound();
  showsOnlyBlog(blog.id);
  return blog;
}
