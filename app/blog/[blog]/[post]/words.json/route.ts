import { route } from "@/lib/http/route";
import { findPublishedPost } from "@/lib/posts/published";
import { missing } from "@/lib/refusal";
import { wordTimes } from "@/lib/story/wordTimes";

// One cached answer serves every visitor, so it must not depend on who asks.
export const GET = route<{ blog: string; post: string }>(async (_, segments) => {
  const post = await findPublishedPost(segments.blog, segments.post);
  const times = post && wordTimes(post);
  if (!times) throw missing("post with word ages");
  return times;
});
