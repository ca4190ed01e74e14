import { redirect } from "next/navigation";
import { requirePageBlog } from "@/lib/blogs/requirePageBlog";
import { blankPost, unfinishedPost } from "@/lib/posts/own";

/** "New post": the unfinished one if there is one, unless the writer asks for another. */
export default async function NewPostPage({ searchParams }: { searchParams: Promise<{ another?: string }> }) {
  const blog = await requirePageBlog("/write");
  const unfinished = (await searchParams).another === undefined && (await unfinishedPost(blog.id));
  redirect(unfinished ? `/write/${unfinished}?resumed` : `/write/${await blankPost(blog.id)}`);
}
