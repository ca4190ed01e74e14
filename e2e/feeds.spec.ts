import { expect, test } from "./support/test";

const FORMATS = ["rss", "atom", "json"];

test("an unchanged feed gives the same bytes, also when it is made afresh, and 304 when asked", async ({
  site,
  writer,
}) => {
  await writer.publish("Steady", "Words.");
  for (const address of FORMATS.flatMap((format) => [
    `${site.url}/blog/${format}/${writer.blog.id}`,
    `${site.url}/feed/${format}`,
  ])) {
    const first = await fetch(address);
    expect(await (await fetch(`${address}?afresh`)).text()).toBe(await first.text());
    const headers = { "if-none-match": first.headers.get("etag") };
    expect((await fetch(address, { cache: "force-cache", headers })).status).toBe(304);
  }
});

test("feeds are discovered from a blog's pages, and robots are led to every post", async ({ page, site, writer }) => {
  const [{ url }] = [await writer.publish("Findable 世界", "Words."), await writer.draft("Hidden", "Words.")];
  for (const address of [writer.blog.url, url]) {
    await page.goto(address);
    const feeds = await page
      .locator('head link[rel="alternate"]')
      .evaluateAll((links) => links.map(({ href }) => href));
    expect(feeds).toEqual(FORMATS.map((format) => `${site.url}/blog/${format}/${writer.blog.id}`));
  }
  const sitemap = /^Sitemap: (.*)$/m.exec(await (await fetch(`${site.url}/robots.txt`)).text())[1];
  const listed = (await (await fetch(sitemap)).text()).match(/(?<=<loc>)[^<]*/g);
  expect(listed.filter((address) => address.startsWith(writer.blog.url))).toEqual([writer.blog.url, url]);
});
