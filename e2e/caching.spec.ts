import { scratchPostgres } from "../cli/database/scratch";
import { relayTo } from "./support/relay";
import { startSite } from "./support/site";
import { expect, test } from "./support/test";

test("public pages and feeds carry validators, and a change shows on the very next request", async ({
  site,
  writer,
}) => {
  const post = await writer.publish("Cached", "alpha");
  const urls = [post.url, writer.blog.url, `/blog/rss/${writer.blog.id}`, "/"].map((url) => new URL(url, site.url));
  const tags = [];
  for (const url of urls) {
    const { headers } = await fetch(url);
    expect(headers.get("cache-control")).toMatch(/^public.*s-maxage=1/);
    expect(headers.has("set-cookie")).toBe(false);
    tags.push({ "if-none-match": headers.get("etag") });
    expect((await fetch(url, { headers: tags.at(-1) })).status).toBe(304);
  }

  const base = await writer.save(post.id, post.version, { text: "omega" });
  expect((await fetch(urls[0], { headers: tags[0] })).status).toBe(304);
  await writer.api("POST", `/api/posts/${post.id}/publish`, { base });
  for (const [index, url] of urls.entries()) {
    expect(await (await fetch(url, { headers: tags[index] })).text()).toContain("omega");
  }
});

test("a page rendered for someone is neither shared nor taken from the shared ones", async ({ writer, newPerson }) => {
  const post = await writer.publish("Personal", "Some words.");
  const reader = await newPerson("Unmistakable Name");
  for (let round = 0; round < 2; round++) {
    const personal = await reader.fetch(post.url);
    expect(personal.headers.get("cache-control")).toMatch(/private.*no-store/);
    expect(await personal.text()).toContain("Unmistakable Name");
    const shared = await fetch(post.url);
    expect(shared.headers.get("vary")).toContain("Cookie");
    expect(await shared.text()).not.toContain("Unmistakable Name");
  }
});

test("a missing page is a whole 404 without JavaScript", async ({ browser, writer }) => {
  const page = await (await browser.newContext({ javaScriptEnabled: false })).newPage();
  expect((await page.goto(`${writer.blog.url}/never-written`)).status()).toBe(404);
  await expect(page.getByRole("heading", { name: "Nothing is written here" })).toBeVisible();
});

test("while Postgres is away visitors get a 503, and afterwards no stale page", async ({ newPerson, page }) => {
  const postgres = await scratchPostgres();
  const relay = await relayTo(postgres.url);
  const site = await startSite({ DATABASE_URL: relay.url });
  const other = await startSite({ DATABASE_URL: postgres.url });
  const writer = await (await newPerson("A Writer", other)).openBlog("Outage");
  const post = await writer.publish("Before", "Soon to be withdrawn.");
  const url = site.url + new URL(post.url).pathname;
  expect((await fetch(url)).status).toBe(200);

  relay.cut();
  expect((await fetch(`${site.url}/api/health`)).status).toBe(503);
  expect((await fetch(`${site.url}/search?q=uncached`)).status).toBe(503);
  const answer = await page.goto(url);
  expect([answer.status(), answer.headers()["retry-after"]]).toEqual([503, "5"]);
  await expect(page.getByText("cannot reach its database")).toBeVisible();
  await writer.api("POST", `/api/posts/${post.id}/unpublish`, {});

  relay.mend();
  const statuses = new Set();
  await expect.poll(async () => statuses.add((await fetch(url)).status).has(404)).toBe(true);
  expect(statuses).not.toContain(200);
  await Promise.all([site.remove(), other.remove()]);
  relay.close();
  await postgres.close();
});
