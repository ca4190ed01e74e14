import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { alternates } from "@/components/blog/metadata";
import { PostList } from "@/components/blog/PostList";
import { addressedBlog } from "@/lib/server/blogs/addressedBlog";
import { tagPath } from "@/lib/paths";
import { fold, readSegment } from "@/lib/slug";
import { type PageQuery, readPage } from "@/lib/server/posts/paging";
import { taggedPosts } from "@/lib/server/search/search";
import { readQuery } from "@/lib/server/http/rendering";

interface Props {
  params: Promise<{ blog: string; tag: string }>;
  searchParams: Promise<PageQuery>;
}

export async function generateMetadata({ params, searchParams }: Props): Promise<Metadata> {
  const blog = await addressedBlog(params);
  const tag = readSegment((await params).tag);
  return {
    title: `${tag} · ${blog.title}`,
    alternates: alternates(tagPath(blog, tag), blog, await readQuery(searchParams)),
  };
}

export default async function TagPage({ params, searchParams }: Props) {
  const blog = await addressedBlog(params);
  const tag = readSegment((await params).tag);
  const page = await readPage(taggedPosts(blog, tag), blog.postsPerPage, await readQuery(searchParams));
  if (!page?.posts[0]) notFound();
  return (
    <>
      <h2 className="list-title">
        Tagged <q dir="auto">{page.posts[0].tags.find((spelling) => fold(spelling) === tag)}</q>
      </h2>
      <PostList page={page} path={tagPath(blog, tag)} headings="h3" />
    </>
  );
}
