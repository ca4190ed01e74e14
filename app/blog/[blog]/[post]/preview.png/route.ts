import { route } from "@/lib/server/http/route";
import { findPublishedPost } from "@/lib/server/posts/published";
import { missing } from "@/lib/refusal";
import { previewPicture } from "@/lib/server/story/tasks";

// One cached answer serves every visitor, so it must not depend on who asks.
export const GET = route<{ blog: string; post: string }>(async (_, segments) => {
  const post = await findPublishedPost(segments.blog, segments.post);
  if (!post) throw missing("post");
  return new Response(await previewPicture(post), { headers: { "content-type": "image/png" } });
});
