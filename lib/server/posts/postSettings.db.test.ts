import { expect, test } from "vitest";
import { findMovedPost } from "./addresses";
import { deletePost } from "./deletion";
import { blogPosts } from "./lists";
import { blogPages } from "./pages";
import { pinPost, readBlogFront } from "./pinned";
import { unpublish } from "./publish";
import { findPostSummary } from "./published";
import { testWriter, titlesOf } from "./testPosts";

test("every earlier address leads straight to a post while it is public, and it can move back", async () => {
  const { blog, publish } = await testWriter();
  const post = await publish("One");
  await post.publish({ slug: "Two Words" });
  const third = await post.publish({ slug: "Trois-é" });
  expect(third).toBe(`${blog.path}/trois-%C3%A9`);
  for (const earlier of ["one", "two-words", "ONE"]) expect(await findMovedPost(blog, earlier)).toBe(third);

  expect(await post.publish({ slug: "one" })).toBe(post.path);
  expect(await findMovedPost(blog, "one")).toBeNull();
  expect(await findMovedPost(blog, "trois-%C3%A9")).toBe(post.path);
  await unpublish(post.own);
  expect(await findMovedPost(blog, "two-words")).toBeNull();
});

test("an address that is taken or unusable is refused with its reason", async () => {
  const { publish, draft } = await testWriter();
  await (await publish("Earlier")).publish({ slug: "present" });
  await publish("Coming", "Words.", { at: "2090-01-01" });
  await deletePost((await publish("Deleted")).own);
  const post = await draft("Earlier", "Words.");
  for (const [slug, reason] of Object.entries({
    present: "taken by another post",
    coming: "taken by another post",
    earlier: "still leads there",
    deleted: "a deleted post",
    archive: "The blog itself uses",
    "a/b?": "Try “a-b”",
    "..": "only letters, digits and hyphens",
    ["x".repeat(201)]: "limit of 200",
  })) {
    const refusal = { field: "slug", message: expect.stringContaining(reason) };
    await expect(post.publish({ slug })).rejects.toMatchObject(refusal);
  }
  expect(await post.publish()).toMatch(/\/earlier-2$/);
});

test("of posts that ask for one address at once, one gets it", async () => {
  const { draft } = await testWriter();
  const posts = [await draft("A", "Words."), await draft("B", "Words."), await draft("C", "Words.")];
  const answers = await Promise.allSettled(
    posts.map((post, index) => post.publish({ slug: "wanted", at: index ? "" : "2090-01-01" })),
  );
  const outcomes = answers.map((answer) => (answer.status === "rejected" ? answer.reason.field : "got it"));
  expect(outcomes.sort()).toEqual(["got it", "slug", "slug"]);
});

test("settings that are left out stay, and empty ones are cleared", async () => {
  const cover = "https://example.test/tide.jpg";
  const chosen = { summary: "In short.", cover, coverDescription: "The tide", at: "2019-05-04T10:00:30Z" };
  const post = await (await testWriter()).publish("Set", "The opening.", chosen);
  const publishedAt = new Date(chosen.at);
  // As a form sends the date back.
  await post.publish({ at: "2019-05-04T10:00" });
  const kept = { excerpt: "In short.", cover: { src: cover, description: "The tide" }, publishedAt };
  expect(await findPostSummary(post.id)).toMatchObject(kept);
  await post.publish({ summary: "", cover: null, slug: "", at: "" });
  const cleared = { excerpt: "The opening.", cover: null, publishedAt, path: post.path };
  expect(await findPostSummary(post.id)).toMatchObject(cleared);
});

test.each(["javascript:alert(1)", "my picture", `/images/${"0".repeat(32)}`])("%s is no cover", async (cover) => {
  await expect((await testWriter()).publish("Set", "Words.", { cover })).rejects.toMatchObject({ field: "cover" });
});

test("a new date moves a post in the list, and a page is in none", async () => {
  const { blog, publish } = await testWriter();
  const [first, about] = [await publish("First"), await publish("About", "Me.", { kind: "page" })];
  await publish("Second", "Words.", { at: "2020-01-01" });
  expect(await titlesOf(blogPosts(blog))).toEqual(["First", "Second"]);
  await first.publish({ at: "2019-01-01" });
  await about.publish();
  expect(await titlesOf(blogPosts(blog))).toEqual(["Second", "First"]);
  expect(await blogPages(blog)).toMatchObject([{ title: "About", path: about.path }]);
});

test("a blog has one pinned post, which is first and is not repeated", async () => {
  const { blog, publish, draft } = await testWriter();
  const [one, two] = [await publish("One"), await publish("Two"), await publish("Three")];
  const front = async () => (await readBlogFront(blog))!.posts.map(({ title }) => title);
  await pinPost(two.own, true);
  await pinPost(one.own, true);
  expect(await front()).toEqual(["One", "Three", "Two"]);
  await pinPost(one.own, false);
  expect(await front()).toEqual(["Three", "Two", "One"]);
  await pinPost(one.own, true);
  await unpublish(one.own);
  expect(await front()).toEqual(["Three", "Two"]);

  for (const { own } of [await draft("Draft", "Words."), await publish("Page", "Words.", { kind: "page" })]) {
    await expect(pinPost(own, true)).rejects.toMatchObject({ status: 409 });
  }
  const stranger = (await testWriter()).blog.owner.id;
  await expect(pinPost({ ...two.own, userId: stranger }, true)).rejects.toMatchObject({ status: 404 });
});
