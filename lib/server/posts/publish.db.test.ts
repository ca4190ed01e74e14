import { expect, test } from "vitest";
import { saveBlog } from "../blogs/settings";
import { db } from "../db/client";
import { testUser } from "../db/testRows";
import { unpublish } from "./publish";
import { findPublishedPost } from "./published";
import { testWriter } from "./testPosts";

const postAt = async (path: string) => (await findPublishedPost(...(path.split("/").slice(2) as [string, string])))!;
const slugOf = (path: string) => decodeURIComponent(path.split("/").at(-1)!);

test("requests that come at once open one blog, and a taken address gets another", async () => {
  const [one, other] = [await testUser(), await testUser()];
  const blogs = await Promise.all([one, one, one, other, other].map(({ id }) => saveBlog(id, { title: "Дневник" })));
  expect(new Set(blogs.map(({ id }) => id)).size).toBe(2);
  expect([...new Set(blogs.map(({ slug }) => slug))].sort()).toEqual(["дневник", "дневник-2"]);
});

test("any title gives a post an address of its own", async () => {
  const { publish } = await testWriter();
  const given = ["你好", "???", "", "", "Twice", "Twice", "archive", "..", "50% / 100%", "😀", "İstanbul ẞ", "नमस्ते"];
  const paths: string[] = [];
  for (const title of given) paths.push((await publish(title, `Body ${paths.length}`)).path);
  expect(paths.map(slugOf).join(" ")).toBe(
    "你好 body-1 body-2 body-3 twice twice-2 archive-2 body-7 50-100 body-9 istanbul-ß नमस्ते",
  );
  for (const [index, path] of paths.entries()) {
    expect(await postAt(path)).toMatchObject({ path, body: { text: `Body ${index}` } });
  }
});

test("an address is cased by the blog's language, and stays when that changes", async () => {
  const { blog, publish } = await testWriter();
  const early = await publish("ILIK Işık");
  await saveBlog(blog.owner.id, { title: "Defter", language: "tr" });
  expect(slugOf((await publish("İzmir'de ILIK Işık")).path)).toBe("izmirde-ılık-ışık");
  expect(slugOf(await early.publish())).toBe("ilik-işık");
  expect((await saveBlog((await testUser()).id, { title: "Işığın İzi", language: "az" })).slug).toBe("ışığın-izi");
});

test("a post is dated when it is first published, whenever it was drafted or edited", async () => {
  const post = await (await testWriter()).draft("Dated", "Monday.");
  await db.post.update({ where: { id: post.id }, data: { createdAt: new Date(Date.now() - 4 * 86_400_000) } });
  const friday = Date.now();
  const { publishedAt } = await postAt(await post.publish());
  expect(publishedAt.getTime()).toBeGreaterThanOrEqual(friday);
  await unpublish(post.own);
  await post.save({ text: "Sunday." });
  expect((await postAt(await post.publish())).publishedAt).toEqual(publishedAt);
});

test.each([
  ["Rain—cold and steady—fell all day.", 7],
  ["— Bonjour ! Ça va ?", 3],
  ["# Wait... what\n\n…\n\n- *this*--or that", 5],
])("the story of %j counts %i words", async (text, kept) => {
  const { path } = await (await testWriter()).publish("Counted", text);
  expect((await postAt(path)).glance).toMatchObject({ figures: { kept } });
});

test("an excerpt is the post's prose", async () => {
  const text = "# Heading\n\nIt was ~~awful~~ fine.\n\n```\nx = 1\n```\n\nThen it rained.";
  const { path } = await (await testWriter()).publish("Excerpt", text);
  expect((await postAt(path)).excerpt).toBe("It was fine. Then it rained.");
});
