import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { alternates } from "@/components/blog/metadata";
import { PostList } from "@/components/blog/PostList";
import { PATHS } from "@/lib/paths";
import { currentUser } from "@/lib/server/signIn/session";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";
import { blogPosts } from "@/lib/server/posts/lists";
import { type PageQuery, readPage } from "@/lib/server/posts/paging";
import { readQuery } from "@/lib/server/http/rendering";

interface Props {
  params: Promise<{ blog: string }>;
  searchParams: Promise<PageQuery>;
}

export async function generateMetadata({ params, searchParams }: Props): Promise<Metadata> {
  const blog = await addressedBlog(params);
  const { title, path } = blog;
  const description = blog.description || undefined;
  return {
    title,
    description,
    alternates: alternates(path, blog, await readQuery(searchParams)),
    openGraph: { type: "website", title, description, url: path },
  };
}

export default async function BlogPage({ params, searchParams }: Props) {
  const blog = await addressedBlog(params);
  const page = (await readPage(blogPosts(blog), blog.postsPerPage, await readQuery(searchParams))) ?? notFound();
  const isOwner = (await currentUser())?.id === blog.owner.id;
  const empty = <>Nothing has been published here yet. {isOwner && <a href={PATHS.write}>Write the first post.</a>}</>;
  return <PostList page={page} path={blog.path} empty={empty} />;
}
