import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { postPath, SITE_SEGMENTS } from "@/lib/paths";
import { isPublicPath, NOWHERE, routeOf } from "./publicPaths";

test.each(
  "/dashboard /write/1 /friends /settings /signin /api/me /auth/link /webmaster /controls /comments/1 /share/x".split(
    " ",
  ),
)("%s is never shared", (path) => expect(isPublicPath(path)).toBe(false));

test("every route and public folder is known to be the site's own", () => {
  const entries = ["app", "public"].flatMap((folder) => readdirSync(folder, { withFileTypes: true }));
  const routes = entries.filter((entry) => entry.isDirectory() || !/\.(tsx?|css)$/.test(entry.name));
  expect([...SITE_SEGMENTS].sort()).toEqual([...routes.map(({ name }) => name), "_next", "_scripts"].sort());
});

test("each post of the home blog has an address that leads to the post's route", () => {
  for (const slug of ["about", "settings-2", "writers", "你好", ...SITE_SEGMENTS]) {
    const path = postPath({ slug: "notes", isHome: true }, slug);
    expect(isPublicPath(path)).toBe(true);
    expect(routeOf(path)).toBe(`/blog/${SITE_SEGMENTS.has(slug) ? "notes" : "~"}/${encodeURIComponent(slug)}`);
  }
});

test("the home blog's routes have no second address", () => {
  for (const url of ["/blog/~", "/blog/~/about?lens=time"]) expect(routeOf(url)).toBe(NOWHERE);
});
