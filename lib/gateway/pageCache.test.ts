import { expect, test } from "vitest";
import { PageCache } from "./pageCache";
import { publicPath } from "./publicPaths";

const page = (text, status = 200) => ({ status, body: Buffer.from(text), gzipped: Buffer.from(text) });
const read = async (cache, url, render) => String((await cache.get(url, publicPath(url), render)).body);

test("a change to one blog drops its pages and the site's, and keeps other blogs'", async () => {
  const cache = new PageCache();
  const urls = ["/blog/%E6%97%A5/post", "/blog/rss/7", "/", "/search", "/blog/other", "/blog/rss/8"];
  const readAll = (text) => Promise.all(urls.map((url) => read(cache, url, async () => page(text))));
  await readAll("old");
  cache.forget({ id: "7", slug: "日" });
  expect(await readAll("new")).toEqual(["new", "new", "new", "new", "old", "old"]);
  cache.forget(null);
  expect(await readAll("newest")).toEqual(urls.map(() => "newest"));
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

test("failures are not kept", async () => {
  const cache = new PageCache();
  await read(cache, "/", async () => page("broken", 500));
  await expect(read(cache, "/", () => Promise.reject(new Error("away")))).rejects.toThrow("away");
  expect(await read(cache, "/", async () => page("whole"))).toBe("whole");
});

test.each(["/dashboard", "/write/1", "/friends", "/settings", "/signin", "/api/me", "/auth/link", "/webmaster"])(
  "%s is never shared",
  (path) => expect(publicPath(path)).toBeNull(),
);
