import { comment } from "./support/actions";
import { relayTo } from "./support/relay";
import { startSite } from "./support/site";
import { expect, test } from "./support/test";

test.use({ javaScriptEnabled: false });

const titles = (page) => page.locator(".post-entry-title");

async function dateAs(site, { id }, date) {
  await site.sql(`UPDATE "Post" SET "datedAt" = $2 WHERE id = $1`, [id, date]);
  for (const table of ["Publication", "SearchEntry"])
    await site.sql(`UPDATE "${table}" SET "publishedAt" = $2 WHERE "postId" = $1`, [id, date]);
}

test("settings are saved, and a refused form keeps what was typed", async ({ page, site, writer }) => {
  await dateAs(site, await writer.publish("Late", "Words."), "2024-02-29T23:30:00Z");
  await page.goto("/settings");
  await page.getByLabel("Blog title").fill("Carnet <b>neuf</b>");
  await page.getByLabel("Description").fill("x".repeat(1001));
  await page.getByLabel("Language").selectOption("fr");
  await page.getByLabel("Time zone").selectOption("Europe/Paris");
  await page.getByLabel("gzwot").check();
  await page.getByRole("button", { name: "Save settings" }).click();
  await expect(page.getByRole("alert")).toContainText("longer than the limit of 1,000");
  await page.getByLabel("Description").fill("Notes");
  await page.getByRole("button", { name: "Save settings" }).click();
  await expect(page.getByRole("status")).toHaveText("Settings saved.");
  await page.goto(writer.blog.url);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Carnet <b>neuf</b>");
  await expect(page.locator("time")).toHaveText("1 mars 2024");
  await expect(page.locator('link[href="/styles/gzwot.css"]')).toHaveCount(1);
  expect((await writer.send("PUT", "/api/blog", { title: "A", styleName: "none" })).status).toBe(400);
});

test("requests that come at once open one blog, and a taken address gets another", async ({ newPerson }) => {
  const [one, other] = [await newPerson(), await newPerson()];
  const blogs = await Promise.all(
    [one, one, one, other, other].map((person) => person.api("PUT", "/api/blog", { title: "Дневник" })),
  );
  expect(new Set(blogs.map(({ id }) => id)).size).toBe(2);
  expect([...new Set(blogs.map(({ url }) => decodeURI(url).split("/").at(-1)))].sort()).toEqual([
    "дневник",
    "дневник-2",
  ]);
});

test("any title gives a post an address of its own that works", async ({ page, writer }) => {
  const given = ["你好", "???", "", "", "Twice", "Twice", "archive", "..", "50% / 100%", "😀", "İstanbul ẞ", "नमस्ते"];
  const posts = [];
  for (const title of given) posts.push(await writer.publish(title, `Body ${posts.length}`));
  expect(decodeURI(posts[0].url)).toMatch(/\/你好$/);
  for (const [index, { url }] of posts.entries()) {
    await page.goto(url);
    await expect(page.locator("article .prose")).toHaveText(`Body ${index}`);
    await expect(page.locator('link[rel="canonical"]')).toHaveAttribute("href", url);
  }
});

test("a post is dated when it is first published, whenever it was drafted or edited", async ({
  page,
  site,
  writer,
}) => {
  const { id, version } = await writer.draft("Dated", "Monday.");
  await site.sql(`UPDATE "Post" SET "createdAt" = now() - interval '4 days' WHERE id = $1`, [id]);
  const friday = Date.now();
  const { url } = await writer.api("POST", `/api/posts/${id}/publish`, { base: version });
  const shownDate = async () => (await page.goto(url), page.locator(".post-byline time").getAttribute("datetime"));
  const first = await shownDate();
  expect(Date.parse(first)).toBeGreaterThanOrEqual(friday);
  await writer.api("POST", `/api/posts/${id}/unpublish`);
  await writer.api("POST", `/api/posts/${id}/publish`, { base: await writer.save(id, version, { text: "Sunday." }) });
  expect(await shownDate()).toBe(first);
});

test("posts of one moment each appear once, paging either way through any list", async ({ page, site, writer }) => {
  await writer.api("PUT", "/api/blog", { title: "Paged", postsPerPage: 2 });
  for (const title of "ABCDE")
    await dateAs(site, await writer.publish(title, "tied", { tags: ["Knot"] }), "2020-05-05T05:05:05Z");
  for (const list of ["", "/archive/2020-05", "/tag/knot", "/search?q=tied"]) {
    await page.goto(writer.blog.url + list);
    for (const [shown, link] of [
      ["ED", "Older"],
      ["CB", "Older"],
      ["A", "Newer"],
      ["CB", "Newer"],
    ]) {
      await expect(titles(page)).toHaveText([...shown]);
      await page.getByRole("link", { name: `${link} posts` }).click();
    }
    await expect(titles(page)).toHaveText(["E", "D"]);
  }
});

test("the archive goes by the blog's own months, and lists its tags", async ({ page, site, writer }) => {
  await writer.api("PUT", "/api/blog", { title: "Zoned", timeZone: "Pacific/Auckland" });
  await dateAs(site, await writer.publish("New year", "a", { tags: ["C++ / 日本"] }), "2021-12-31T12:00:00Z");
  await dateAs(site, await writer.publish("Old year", "b"), "2021-12-31T10:00:00Z");
  for (const [link, title] of [
    ["January", "New year"],
    ["December", "Old year"],
    ["C++ / 日本", "New year"],
  ]) {
    await page.goto(`${writer.blog.url}/archive`);
    await page.getByRole("link", { name: link }).click();
    await expect(titles(page)).toHaveText([title]);
  }
});

test("search finds published words in any script, in one blog or in all", async ({ newPerson, page, writer }) => {
  await writer.publish("Chinese", "我们今天去图书馆看书。");
  await writer.publish("Japanese", "東京タワーへ行きました。");
  await writer.publish("Accents", "A **Café** in Zwölfaxing.");
  await writer.draft("Hidden", "Zwölfaxing again.");
  await (await (await newPerson()).openBlog("Next door")).publish("Neighbour", "zwolfaxing too");
  async function search(where, words) {
    await page.goto(`${where}/search`);
    await page.getByRole("searchbox").fill(words);
    await page.getByRole("button", { name: "Search" }).click();
    await page.waitForURL(/q=/);
    return titles(page).allTextContents();
  }
  for (const [words, found] of Object.entries({
    图书馆: ["Chinese"],
    书: ["Chinese"],
    タワー: ["Japanese"],
    "cafe ZWÖLFAXING": ["Accents"],
    "%' & !": [],
  })) {
    expect(await search(writer.blog.url, words)).toEqual(found);
  }
  expect(await search("", "Zwölfaxing")).toEqual(["Neighbour", "Accents"]);
});

test("friendship is one-way, and gathers friends' posts, newest first", async ({ newPerson, page, writer }) => {
  const [near, far] = [
    await (await newPerson("Near")).openBlog("Near"),
    await (await newPerson("Far")).openBlog("Far"),
  ];
  for (const [person, title] of [
    [near, "One"],
    [far, "Two"],
    [near, "Three"],
    [writer, "Own"],
  ])
    await person.publish(title, "a");
  for (const address of [near.blog.url, `/people/${far.id}`]) {
    await page.goto(address);
    await page.getByRole("button", { name: "Add friend" }).click();
    await expect(page.getByRole("button", { name: "Remove friend" })).toBeVisible();
  }
  await page.goto("/friends");
  await expect(titles(page)).toHaveText(["Three", "Two", "One"]);
  expect(await (await near.fetch("/friends")).text()).not.toContain("Own");
  await page.goto(`/people/${writer.id}`);
  await page.getByRole("link", { name: "Near" }).click();
  await page.getByRole("button", { name: "Remove friend" }).click();
  await page.goto("/friends");
  await expect(titles(page)).toHaveText(["Two"]);
  const opml = await (await writer.fetch(`/people/${writer.id}/friends.opml`)).text();
  expect(opml.match(/xmlUrl="[^"]*"/g)).toEqual([`xmlUrl="${writer.siteUrl}/blog/rss/${far.blog.id}"`]);
});

test("missing things answer a real 404", async ({ writer }) => {
  const blog = new URL(writer.blog.url).pathname;
  const paths =
    `/nowhere /blog/nobody /blog/%00 ${blog}/nothing ${blog}/%00 ${blog}/tag/none ${blog}/tag/%00 ${blog}/archive/1999-01 ${blog}/archive/2020-13
    ${blog}?before=x ${blog}?before=1_1 /blog/rss/0 /blog/rss/99999999999 /blog/atom/x /feed/csv /people/999999 /people/999999/friends.opml /comments/999999
    /write/999999 /styles/none.css /images/0 /sitemap.xml?part=9 /dashboard?state=x /api/posts/x/draft`.split(/\s+/);
  for (const path of paths) expect.soft((await writer.fetch(path)).status, path).toBe(404);
});

test("no page makes more queries because it lists more", async ({ newPerson, site: shared }) => {
  const relay = await relayTo(shared.databaseUrl);
  const site = await startSite({ DATABASE_URL: relay.url });
  const writer = await (await newPerson("Counter", site)).openBlog("Counted");
  await shared.sql(`UPDATE "User" SET webmaster = true WHERE id = $1`, [writer.id]);
  const post = await writer.publish("First", "counted", { tags: ["t"] });
  async function grow() {
    const friend = await (await newPerson("Friend", site)).openBlog("Friend");
    await shared.sql(`INSERT INTO "Friendship" ("userId", "friendId") VALUES ($1, $2)`, [writer.id, friend.id]);
    for (const person of [writer, friend]) await person.publish("More", "counted", { tags: ["t"] });
    await comment(friend, post, "Hello");
  }
  const blog = writer.blog.url;
  const pages = [
    "/",
    blog,
    `${blog}/tag/t`,
    `${blog}/archive`,
    post.url,
    `${blog}/search?q=counted`,
    "/friends",
    `/people/${writer.id}`,
    "/dashboard",
    "/dashboard/comments",
    "/webmaster",
    "/webmaster/posts",
    "/webmaster/comments",
    "/feed/rss",
    "/sitemap.xml",
  ];
  async function countQueries() {
    const counts = {};
    for (const address of pages) {
      const before = relay.queries();
      expect(await (await writer.fetch(address)).text()).not.toBe("");
      counts[address] = relay.queries() - before;
    }
    return counts;
  }
  await grow();
  const few = await countQueries();
  for (let count = 0; count < 4; count++) await grow();
  expect(Math.min(...Object.values(few))).toBeGreaterThan(0);
  expect(await countQueries()).toEqual(few);
  await site.remove();
  relay.close();
});
