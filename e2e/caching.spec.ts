import { comment } from "./support/actions";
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

/** With triggers off, this change shows in any new rendering and in no cached page. */
const retitleQuietly = (site, { id }) =>
  site.sql(`SET session_replication_role = replica; UPDATE "Publication" SET title = 'Unseen' WHERE "postId" = ${id}`);

test("everyone gets the same bytes, even when the writer is the first to ask", async ({ site, writer, newPerson }) => {
  const post = await writer.publish("Shared", "Some words.");
  const reader = await newPerson("Unmistakable Name");
  const urls = [post.url, writer.blog.url, site.url, `${site.url}/people/${writer.id}`, `${site.url}/follow`];
  const readAll = (get) => Promise.all(urls.map(async (url) => (await get(url)).text()));
  const first = await readAll((url) => writer.fetch(url));
  expect(first.join()).not.toContain(`/write/${post.id}`);
  await retitleQuietly(site, post);
  expect(await readAll((url) => reader.fetch(url))).toEqual(first);
  expect(await readAll(fetch)).toEqual(first);
  expect((await reader.fetch(post.url)).headers.has("set-cookie")).toBe(false);
});

test("a comment drops its post's page and no other", async ({ site, writer }) => {
  const [post, other] = [await writer.publish("One", "Words."), await writer.publish("Other", "Words.")];
  const readAll = () =>
    Promise.all([post.url, other.url, writer.blog.url].map(async (url) => (await fetch(url)).text()));
  const before = await readAll();
  await retitleQuietly(site, other);
  await comment(writer, post, "A fresh remark");
  const [commented, ...rest] = await readAll();
  expect(commented).toContain("A fresh remark");
  expect(rest).toEqual(before.slice(1));
});

test("a reader's page has none of the framework, and needs no other file to be painted", async ({
  newDevice,
  site,
  writer,
}) => {
  const post = await writer.publish("Light", "Words.", { tags: ["sea"] });
  const page = await newDevice();
  const [asked, errors] = [[], []];
  page.on("request", (request) => request.isNavigationRequest() || asked.push(new URL(request.url()).pathname));
  page.on("pageerror", (error) => errors.push(error));
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && errors.push(message.text()));
  const lists = ["", "/archive", "/tag/sea", "/search?q=words", "/missing"].map((path) => writer.blog.url + path);
  for (const url of [post.url, ...lists, site.url, `${site.url}/people/${writer.id}`, `${site.url}/follow`]) {
    const response = await page.goto(url);
    expect(await response.text()).not.toMatch(/_next\/|__next_f|nonce|<template|<!--\$\?|<!--insert/);
    expect(response.headers()["content-security-policy"]).not.toContain("nonce");
    await expect(page.locator("head > title")).toHaveCount(1);
    await expect(page.locator("main")).toBeVisible();
  }
  expect(asked.filter((path) => !/^\/(_scripts\/.*\.js|icon\.svg)$/.test(path))).toEqual([]);
  expect(errors).toEqual([]);
});

test("a missing page is a whole 404 without JavaScript", async ({ newDevice, writer }) => {
  const page = await newDevice({ javaScriptEnabled: false });
  expect((await page.goto(`${writer.blog.url}/never-written`)).status()).toBe(404);
  await expect(page.getByRole("heading", { name: "Nothing is written here" })).toBeVisible();
});

test("while Postgres is away visitors get a 503, and afterwards no stale page", async ({
  newPerson,
  page,
  site: other,
}) => {
  const relay = await relayTo(other.databaseUrl);
  const site = await startSite({ DATABASE_URL: relay.url });
  const writer = await (await newPerson()).openBlog("Outage");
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
  await site.remove();
  relay.close();
});
