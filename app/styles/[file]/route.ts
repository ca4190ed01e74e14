import { createHash } from "node:crypto";
import { route } from "@/lib/server/http/route";
import { missing } from "@/lib/refusal";
import { confined, withPaper } from "@/lib/server/styles/sheet";
import { findStyle } from "@/lib/server/styles/styles";

export const GET = route<{ file: string }>(async (request, { file }) => {
  const name = file.replace(/\.css$/, "");
  const sheet = name === file ? null : await findStyle(name);
  if (sheet === null) throw missing("style");
  const css = new URL(request.url).searchParams.has("confined") ? confined(withPaper(sheet), name) : withPaper(sheet);
  const etag = `"${createHash("sha256").update(css).digest("base64url")}"`;
  const headers = { etag, "cache-control": "public, max-age=60", "content-type": "text/css; charset=utf-8" };
  const unchanged = request.headers.get("if-none-match")?.includes(etag);
  return new Response(unchanged ? null : css, { status: unchanged ? 304 : 200, headers });
});
