import { PATHS } from "@/lib/paths";
import { textResponse } from "@/lib/server/feeds/xml";
import { route } from "@/lib/server/http/route";
import { absoluteUrl } from "@/lib/server/settings";

/** Private pages, and searches, of which there is no end. */
const KEPT_OUT = ["/api/", "/auth/", "/signin", "/write", "/dashboard", "/settings", "/search?", "/blog/*/search?"];

// Next would otherwise make this file while building, before the site's address is known.
export const dynamic = "force-dynamic";

export const GET = route(async () => {
  const rules = KEPT_OUT.map((path) => `Disallow: ${path}\n`).join("");
  return textResponse(`User-agent: *\n${rules}\nSitemap: ${absoluteUrl(PATHS.sitemap)}\n`, "text/plain");
});
