import { expect, test } from "vitest";
import { saveBlog } from "../blogs/settings";
import { findOwnBlog } from "../blogs/blogs";
import { db } from "../db/client";
import { findComment } from "./comments";
import { clearFlood, type FloodScope, measureFloods } from "./flood";
import { approveComment } from "./holding";
import { markRead, readInbox } from "./inbox";
import { blockCommenter, blockedPeople } from "./moderation";
import { backdate, testPost, testReader } from "./testComments";
import { readComments } from "./threads";

const HOLDING = { holdFirstComments: true };

test("a new blog holds first comments", async () => {
  const owner = await testReader();
  await saveBlog(owner.id, { title: "New" });
  expect(await findOwnBlog(owner.id)).toMatchObject(HOLDING);
});

test("a first comment waits for the owner, whose approval counts on the whole blog and no other", async () => {
  const [post, reader] = [await testPost(HOLDING), await testReader()];
  expect(await post.send(post.owner, "Welcome")).toMatchObject({ held: false });
  const first = await post.send(reader, "First");
  expect([first, await post.send(reader, "Second")]).toMatchObject([{ held: true }, { held: true }]);
  expect(await readComments(post, 1)).toMatchObject({ total: 1, comments: [{ text: "Welcome" }] });
  await expect(approveComment(reader.id, first.id)).rejects.toMatchObject({ status: 404 });
  await approveComment(post.owner.id, first.id);
  expect(await post.texts()).toEqual(["Welcome", "First"]);
  expect(await (await post.publish("Next")).send(reader, "Again")).toMatchObject({ held: false });
  expect(await (await testPost(HOLDING)).send(reader, "Hello")).toMatchObject({ held: true });
});

test("a held comment is found by its author and the owner alone, and cannot be answered", async () => {
  const [post, reader, other] = [await testPost(HOLDING), await testReader(), await testReader()];
  const held = await post.send(reader, "First");
  const finds = async (viewerId?: number) => (await findComment(held.id, viewerId)) !== null;
  expect(await Promise.all([reader.id, post.owner.id, other.id, undefined].map(finds))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  await expect(post.send(other, "Reply", held)).rejects.toMatchObject({ field: "parent" });
});

test("a held comment stays new in the dashboard until it is approved", async () => {
  const [post, known, newcomer] = [await testPost(HOLDING), await testReader(), await testReader()];
  await approveComment(post.owner.id, (await post.send(known, "Approved")).id);
  const held = await post.send(newcomer, "Held");
  await post.send(post.owner, "Own");
  expect(await readInbox(post.blog, 10)).toMatchObject({
    unread: 2,
    held: 1,
    comments: [{ text: "Held" }, { text: "Approved" }],
  });
  expect(await readInbox(post.blog, 0)).toMatchObject({ unread: 2, comments: [] });
  await markRead(post.owner.id, held.id);
  expect(await readInbox(post.blog, 10, { onlyHeld: true })).toMatchObject({ unread: 1, comments: [{ unread: true }] });
});

test("one action clears what is held, but not what came after the owner looked, nor another blog's", async () => {
  const [post, elsewhere] = [await testPost(HOLDING), await testPost(HOLDING)];
  const pests = [await testReader(), await testReader()];
  await post.send(post.owner, "Own");
  for (const pest of pests) for (const on of [elsewhere, post]) await on.send(pest, "Buy");
  const [flood] = await measureFloods(post.blog);
  expect(flood).toMatchObject({ scope: "held", comments: 2, people: 2 });
  await post.send(await testReader(), "Unseen");
  expect(await clearFlood(post.owner.id, { scope: "held", upTo: flood!.newest, block: true, hold: false })).toBe(2);
  expect((await readInbox(post.blog, 10)).comments).toMatchObject([{ text: "Unseen" }]);
  expect(await blockedPeople(post.blog.id)).toMatchObject(pests.map(({ id }) => ({ id })));
  expect(await readInbox(elsewhere.blog, 10)).toMatchObject({ held: 2 });
  expect(await post.texts()).toEqual(["Own"]);
});

test("clearing newcomers' comments spares regulars, those approved or answered, imports and the owner", async () => {
  const post = await testPost();
  const [regular, approved, answered, pest, earlier] = await Promise.all(Array.from({ length: 5 }, () => testReader()));
  await backdate(await post.send(regular!, "Regular"), 10 * 24 * 60);
  await post.send(regular!, "Regular again");
  await db.comment.update({
    where: { id: (await post.send(approved!, "Approved")).id },
    data: { approvedAt: new Date() },
  });
  await post.send(post.owner, "Answer", await post.send(answered!, "Answered"));
  await db.comment.create({ data: { postId: post.id, key: "", importedAuthor: "Old", text: "Imported" } });
  const spared = await post.texts();
  await backdate(await post.send(earlier!, "Earlier"), 120);
  await post.send(pest!, "Buy more", await post.send(pest!, "Buy"));

  const clear = (scope: FloodScope) => clearFlood(post.owner.id, { scope, upTo: 1e6, block: false, hold: true });
  expect((await measureFloods(post.blog)).map(({ comments }) => comments)).toEqual([2, 3, 3]);
  expect([await clear("hour"), await clear("day")]).toEqual([2, 1]);
  expect(await post.texts()).toEqual(spared);
  expect(await blockedPeople(post.blog.id)).toEqual([]);
  expect(await post.send(pest!, "Back")).toMatchObject({ held: true });
});

test("blocking a person can delete their comments on the whole blog, and on no other", async () => {
  const [post, elsewhere, pest] = [await testPost(), await testPost(), await testReader()];
  const next = await post.publish("Next");
  for (const on of [next, elsewhere]) await on.send(pest, "Buy");
  await blockCommenter(post.owner.id, (await post.send(pest, "Buy")).id, { andDelete: true });
  expect(await Promise.all([post, next, elsewhere].map((each) => each.texts()))).toEqual([[], [], ["Buy"]]);
});

test("an imported comment that was waiting can be approved or cleared like any other", async () => {
  const post = await testPost();
  const imported = (text: string) =>
    db.comment.create({ data: { postId: post.id, key: "", importedAuthor: "Old", text, held: true } });
  const [kept, spam] = [await imported("Kept"), await imported("Spam")];
  expect(await readInbox(post.blog, 10)).toMatchObject({ held: 2, comments: [{ text: "Spam" }, { text: "Kept" }] });
  expect(await findComment(kept.id, (await testReader()).id)).toBeNull();
  await approveComment(post.owner.id, kept.id);
  expect(await clearFlood(post.owner.id, { scope: "held", upTo: spam.id, block: true, hold: false })).toBe(1);
  expect(await post.texts()).toEqual(["Kept"]);
});
