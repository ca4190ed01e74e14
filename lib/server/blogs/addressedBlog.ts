import { notFound } from "next/navigation";
import { cache } from "react";
import { type Blog, findBlog } from "./blogs";

const findOnce = cache(findBlog);

/** For pages: the blog that the address names, or a 404. A page, its layout and its metadata share one look-up. */
export async function addressedBlog(params: Promise<{ blog: string }>): Promise<Blog> {
  return (await findOnce((await params).blog)) ?? notFound();
}
