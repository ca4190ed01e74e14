import { missing } from "@/lib/refusal";
import { findHomeBlog } from "@/lib/server/blogs/blogs";
import { blogFeedResponse } from "@/lib/server/feeds/feeds";
import { route } from "@/lib/server/http/route";

// Next would otherwise make this file while building, when there is no database.
export const dynamic = "force-dynamic";

/** Without a home blog, the gateway leads on to the feed of the last one, or else to the site's. */
export const GET = route(async () => {
  const home = await findHomeBlog();
  if (!home) throw missing("feed");
  return blogFeedResponse("rss", home.id);
});
