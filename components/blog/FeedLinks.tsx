import { feedPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";

/** A blog's feeds, or without one the whole site's. */
export function FeedLinks({ blog }: { blog?: Blog }) {
  return (
    <p className="feed-links quiet">
      Follow by <a href={feedPath("rss", blog)}>RSS</a>, <a href={feedPath("atom", blog)}>Atom</a> or{" "}
      <a href={feedPath("json", blog)}>JSON Feed</a>.
    </p>
  );
}
