import { PATHS } from "@/lib/paths";
import { textResponse } from "@/lib/server/feeds/xml";
import { route } from "@/lib/server/http/route";
import { absoluteUrl } from "@/lib/server/settings";

/** A rule is a prefix, and "/write" alone would also keep out a home blog's "/writers-block". */
const withAllBelow = (path: string) => [`${path}$`, `${path}/`, `${path}?`];

/** Private pages, and searches, of which there is no end. */
const KEPT_OUT = [
  "/api/",
  "/auth/",
  ...[PATHS.signIn, PATHS.write, PATHS.dashboard, PATHS.blogSettings, PATHS.controls].flatMap(withAllBelow),
  "/search?",
  "/blog/*/search?",
];

// Next would otherwise make this file while building, before the site's address is known.
export const dynamic = "force-dynamic";

export const GET = route(async () => {
  const rules = KEPT_OUT.map((path) => `Disallow: ${path}\n`).join("");
  return textResponse(`User-agent: *\n${rules}\nSitemap: ${absoluteUrl(PATHS.sitemap)}\n`, "text/plain");
});
