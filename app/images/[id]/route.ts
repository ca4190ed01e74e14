import { route } from "@/lib/server/http/route";
import { findVariant } from "@/lib/server/images/variants";
import { missing } from "@/lib/refusal";

/** An image never changes, but it goes when its owner is suspended or leaves, so shared caches soon ask again. */
const CACHE_CONTROL = "public, max-age=86400, s-maxage=120";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const image = await findVariant(id, Number(new URL(request.url).searchParams.get("w")));
  if (!image) throw missing("image");
  const headers = { ETag: `"${id}"`, "Cache-Control": CACHE_CONTROL };
  if (request.headers.get("if-none-match")?.includes(headers.ETag)) return new Response(null, { status: 304, headers });
  return new Response(image.bytes, {
    headers: { ...headers, "Content-Type": image.mediaType, "Content-Length": String(image.bytes.length) },
  });
});
