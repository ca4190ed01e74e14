import { archivePath, blogPath, type FeedFormat, feedPath, postPath, tagPath } from "@/lib/paths";
import type { Blog } from "../blogs/blogs";
import type { Prisma } from "../db/client";
import type { RedirectKind } from "../db/generated/enums";

/** Where a redirect leads, other than to a post. `value` is as in the table `Redirect`. */
export interface Place {
  kind: Exclude<RedirectKind, "post">;
  value: string;
}

export const targetColumns = {
  kind: true,
  value: true,
  post: { select: { slug: true } },
} satisfies Prisma.RedirectSelect;

export type Target = Prisma.RedirectGetPayload<{ select: typeof targetColumns }>;

/** Today's path of a redirect's target. Null for a post that has none yet. */
export function pathOf(blog: Blog, { kind, value, post }: Target): string | null {
  switch (kind) {
    case "post":
      return post?.slug ? postPath(blog, post.slug) : null;
    case "tag":
      return tagPath(blog, value);
    case "feed":
      return feedPath(value as FeedFormat, blog);
    case "archive":
      return archivePath(blog, value);
    case "front":
      return blogPath(blog);
    case "site":
      return value;
  }
}

/** Pages for readers. Routes that sign in or act are left out, because some send the browser on to other sites. */
const READERS_PATH = /^\/(?:blog|people|images|feed|follow|search)(?:[/?][\w%~!$&'()*+,;=:@/?-]*)?$/;

/** Whether a place from a form or a file is one that a redirect may lead to. */
export function isAllowedPlace({ kind, value }: Place): boolean {
  const patterns = {
    tag: /^\P{Cc}{1,200}$/u,
    feed: /^(?:rss|atom|json)$/,
    archive: /^(?:\d{4}-\d\d)?$/,
    front: /^$/,
    site: READERS_PATH,
  };
  // A browser reads "%2e%2e" as a step up, out of the pages for readers.
  const stepsUp = kind === "site" && /%2e/i.test(value);
  return value.length <= 2000 && value.isWellFormed() && patterns[kind].test(value) && !stepsUp;
}
