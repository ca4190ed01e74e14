import { route } from "@/lib/server/http/route";
import { findImage } from "@/lib/server/images/images";
import { missing } from "@/lib/refusal";

/** An image never changes, but it goes when its owner is suspended or leaves, so caches ask again after a day. */
const CACHE_CONTROL = "public, max-age=86400";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const image = await findImage(id);
  if (!image) throw missing("image");
  const headers = { ETag: `"${id}"`, "Cache-Control": CACHE_CONTROL };
  if (request.headers.get("if-none-match")?.includes(headers.ETag)) return new Response(null, { status: 304, headers });
  return new Response(image.bytes, {
    headers: { ...headers, "Content-Type": image.mediaType, "Content-Length": String(image.bytes.length) },
  });
});
