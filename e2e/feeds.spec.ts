import { expect, test } from "./support/test";

const FORMATS = ["rss", "atom", "json"];

/** A feed's entries, by way of the browser's strict XML parser. */
async function entriesOf(page, writer, format) {
  const text = await (await writer.fetch(`/blog/${format}/${writer.blog.id}`)).text();
  if (format === "json") {
    return JSON.parse(text).items.map(({ id, title, content_html, authors }) => ({
      id,
      title,
      html: content_html,
      author: authors[0].name,
    }));
  }
  return page.evaluate((xml) => {
    const feed = new DOMParser().parseFromString(xml, "text/xml");
    if (feed.querySelector("parsererror")) throw new Error(feed.querySelector("parsererror").textContent);
    return [...feed.querySelectorAll("item, entry")].map((entry) => {
      const [id, title, html, author] = ["guid, id", "title", "encoded, content", "creator, name"].map(
        (names) => entry.querySelector(names).textContent,
      );
      return { id, title, html, author };
    });
  }, text);
}

test("control characters, markup and ]]> leave feeds well formed, with the rest of the text intact", async ({
  page,
  writer,
}) => {
  const awkward = ["a\u0007b", "a\u0007b\u0007c\uffff", "a ]]> b", "a ]]> b ]]> c", '<b> &amp; & "q" 😀'];
  await writer.api("PUT", "/api/me", { name: awkward[3], email: "private@example.test" });
  await writer.api("PUT", "/api/blog", { title: awkward.join(), description: awkward.join() });
  for (const text of awkward) await writer.publish(text, `\`${text}\``, { tags: [text] });
  for (const format of FORMATS) {
    const entries = (await entriesOf(page, writer, format)).reverse();
    const expected =
      format === "json" ? awkward : awkward.map((text) => text.replaceAll("\u0007", "").replaceAll("\uffff", ""));
    const shown = (html) =>
      page.evaluate((source) => new DOMParser().parseFromString(source, "text/html").body.textContent.trim(), html);
    expect(entries.map(({ title }) => title)).toEqual(expected);
    expect(await Promise.all(entries.map(({ html }) => shown(html)))).toEqual(expected);
    expect(entries[0].author).toBe(awkward[3]);
  }
});

test("a new title keeps the id and the address, and addresses in a feed are absolute", async ({
  page,
  site,
  writer,
}) => {
  const { id, version, url } = await writer.publish("Before", "[a](/about) [b](sibling) [c](#part) ![d](/images/1)");
  const all = () => Promise.all(FORMATS.map(async (format) => (await entriesOf(page, writer, format))[0]));
  const before = await all();
  await writer.api("POST", `/api/posts/${id}/publish`, {
    base: await writer.save(id, version, { title: "After", edits: [] }),
  });
  expect(await all()).toEqual(before.map((entry) => ({ ...entry, title: "After" })));
  expect(await (await fetch(url)).text()).toContain("After");
  for (const { html } of before) {
    expect(html.match(/(?<=(href|src)=")[^"]*/g)).toEqual([
      `${site.url}/about`,
      `${writer.blog.url}/sibling`,
      `${url}#part`,
      `${site.url}/images/1`,
    ]);
  }
});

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
