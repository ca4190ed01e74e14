import type { Metadata } from "next";
import { FEED_FORMATS, FEED_MEDIA_TYPES, feedPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import type { PageQuery } from "@/lib/server/posts/paging";

/** A page's canonical address, and where feed readers discover the feeds of its blog or else of the site. */
export function alternates(path: string, blog?: Blog, { before, after }: PageQuery = {}): Metadata["alternates"] {
  const title = blog?.title ?? "Senescribe";
  const position = before ? `?before=${before}` : after ? `?after=${after}` : "";
  return {
    canonical: path + position,
    types: Object.fromEntries(
      FEED_FORMATS.map((format) => [FEED_MEDIA_TYPES[format], [{ title, url: feedPath(format, blog) }]]),
    ),
  };
}
