import { expect, test } from "vitest";
import { PageCache } from "./pageCache";
import { isPublicPath } from "./publicPaths";

const page = (text, blogs = [], status = 200) => ({
  status,
  body: Buffer.from(text),
  gzipped: Buffer.from(text),
  rendering: { blogs: new Set(blogs) },
});
const read = async (cache, url, render) => String((await cache.get(url, render)).body);

test("a change to one blog drops the pages that show it and the site's, whatever their addresses", async () => {
  const cache = new PageCache();
  const shown = { "/an-old-name": [7], "/blog/rss/007": [7], "/search": [], "/blog/other": [8], "/blog/rss/7": [8] };
  const readAll = (text) =>
    Promise.all(Object.entries(shown).map(([url, blogs]) => read(cache, url, async () => page(text, blogs))));
  await readAll("old");
  cache.forget(7);
  expect(await readAll("new")).toEqual(["new", "new", "new", "old", "old"]);
  cache.forget(null);
  expect(await readAll("newest")).toEqual(Array(5).fill("newest"));
});

test("visitors share a rendering, unless a change came after it began", async () => {
  const cache = new PageCache();
  let finish;
  const first = read(cache, "/", () => new Promise((resolve) => (finish = resolve)));
  const second = read(cache, "/", async () => page("not needed"));
  cache.forget(null);
  const third = await read(cache, "/", async () => page("after"));
  finish(page("before"));
  expect([await first, await second, third]).toEqual(["before", "before", "after"]);
  expect(await read(cache, "/", async () => page("not needed"))).toBe("after");
});

test.each([
  [7, "again"],
  [8, "first"],
])("after blog %i changed while a page of blog 7 was rendered, the next visitor gets the %s one", async (blog, got) => {
  const cache = new PageCache();
  const first = read(cache, "/", async () => page("first", [7]));
  cache.forget(blog);
  await first;
  expect(await read(cache, "/", async () => page("again"))).toBe(got);
});

test("failures are not kept", async () => {
  const cache = new PageCache();
  await read(cache, "/", async () => page("broken", [], 500));
  await expect(read(cache, "/", () => Promise.reject(new Error("away")))).rejects.toThrow("away");
  expect(await read(cache, "/", async () => page("whole"))).toBe("whole");
});

test.each(["/dashboard", "/write/1", "/friends", "/settings", "/signin", "/api/me", "/auth/link", "/webmaster"])(
  "%s is never shared",
  (path) => expect(isPublicPath(path)).toBe(false),
);
