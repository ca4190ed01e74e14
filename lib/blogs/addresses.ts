// Paths on this site, percent-encoded. `absoluteUrl` makes full addresses of them.
import { fold } from "./slug";

interface Slugged {
  slug: string;
}

export const FEED_FORMATS = ["rss", "atom", "json"] as const;
export type FeedFormat = (typeof FEED_FORMATS)[number];

export const FEED_MEDIA_TYPES: Record<FeedFormat, string> = {
  rss: "application/rss+xml",
  atom: "application/atom+xml",
  json: "application/feed+json",
};

/** Other routes lie where a blog or a post of these names would. */
export const RESERVED_BLOG_SLUGS = [...FEED_FORMATS];
export const RESERVED_POST_SLUGS = ["archive", "search", "tag"];

export const blogPath = (blog: Slugged) => `/blog/${encodeURIComponent(blog.slug)}`;
export const postPath = (blog: Slugged, slug: string) => `${blogPath(blog)}/${encodeURIComponent(slug)}`;
export const tagPath = (blog: Slugged, tag: string) => `${blogPath(blog)}/tag/${encodeURIComponent(fold(tag))}`;

/** A blog's feed, or without one the whole site's. */
export const feedPath = (format: FeedFormat, blog?: { id: number }) =>
  blog ? `/blog/${format}/${blog.id}` : `/feed/${format}`;
