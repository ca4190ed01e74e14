import type { Metadata } from "next";
import { notFound, permanentRedirect } from "next/navigation";
import { cache } from "react";
import { alternates } from "@/components/blog/metadata";
import { Comments } from "@/components/comments/Comments";
import { Post } from "@/components/post/Post";
import { BlogStyle } from "@/components/style/BlogStyle";
import { postFilePath, withQuery } from "@/lib/paths";
import { currentUser } from "@/lib/server/signIn/session";
import { postHeading } from "@/lib/excerpt";
import { findPublishedPost } from "@/lib/server/posts/published";
import { readLens } from "@/lib/story/lenses";
import { PREVIEW_SIZE } from "@/lib/server/story/preview/size";
import { editionOf } from "@/lib/server/story/wordTimes";
import { blockAuthor, closeComments, removeComment } from "../actions";
import { readQuery } from "@/lib/server/http/rendering";

interface Props {
  params: Promise<{ blog: string; post: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

const findOnce = cache(findPublishedPost);

/** The post that the address names. Another spelling of the address, such as in capitals, leads to the proper one. */
async function addressedPost({ params, searchParams }: Props) {
  const segments = await params;
  const post = (await findOnce(segments.blog, segments.post)) ?? notFound();
  if (decodeURIComponent(`/blog/${segments.blog}/${segments.post}`) === decodeURIComponent(post.path)) return post;
  const query = Object.entries(await readQuery(searchParams)).map(([name, value]) => [name, String(value)]);
  permanentRedirect(query.length > 0 ? `${post.path}?${new URLSearchParams(query)}` : post.path);
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const post = await addressedPost(props);
  const { blog, path, tags } = post;
  const title = postHeading(post);
  const description = post.excerpt || undefined;
  return {
    title: `${title} · ${blog.title}`,
    description,
    authors: { name: blog.owner.name },
    alternates: alternates(path, blog),
    openGraph: {
      type: "article",
      title,
      description,
      url: path,
      siteName: blog.title,
      publishedTime: post.publishedAt.toISOString(),
      modifiedTime: post.updatedAt.toISOString(),
      tags,
      // Sites that unfold links keep a picture by its address, so a new text gets a new one.
      images: {
        ...PREVIEW_SIZE,
        url: withQuery(postFilePath(post, "preview.png"), { edition: editionOf(post) }),
        type: "image/png",
        alt: title,
      },
    },
    twitter: { card: "summary_large_image" },
  };
}

export default async function PostPage(props: Props) {
  const post = await addressedPost(props);
  const { lens, comments } = await readQuery(props.searchParams);
  const isOwner = (await currentUser())?.id === post.blog.owner.id;
  return (
    <div className="page">
      <BlogStyle name={post.blog.styleName} />
      <Post post={post} lens={readLens(lens)} isOwner={isOwner} />
      <Comments post={post} page={comments} actions={{ removeComment, blockAuthor, closeComments }} />
    </div>
  );
}
