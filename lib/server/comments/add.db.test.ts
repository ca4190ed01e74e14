import { expect, test } from "vitest";
import { db } from "../db/client";
import { testBlog, testUser } from "../db/testRows";
import { addComment, type CommentFields, parseComment } from "./add";

async function publishedPost() {
  const blogId = (await testBlog()).id;
  const texts = { title: "Open", text: "Words.", excerpt: "", ages: new Uint8Array(), draftVersion: 1 };
  const dates = { publishedAt: new Date(), updatedAt: new Date() };
  const publication = { create: { blogId, disclosure: "plain", ...texts, ...dates } } as const;
  const { id } = await db.post.create({ data: { blogId, guid: crypto.randomUUID(), slug: "open", publication } });
  const author = await testUser();
  return async (fields: Partial<CommentFields> = {}) =>
    addComment(author.id, parseComment({ post: String(id), parent: "", subject: "", text: "Thanks", ...fields }));
}

test("a double submit makes one comment, and the same words later make another", async () => {
  const send = await publishedPost();
  const ids = await Promise.all([send(), send(), send({ text: "Thanks\r\n" })]);
  expect(new Set(ids).size).toBe(1);
  expect(await send({ subject: "Again" })).not.toBe(ids[0]);
  await db.comment.update({ where: { id: ids[0] }, data: { createdAt: new Date(Date.now() - 600_000) } });
  expect(await send()).not.toBe(ids[0]);
});

test("a reply is to a comment of the same post, and outlasts it", async () => {
  const [send, sendElsewhere] = [await publishedPost(), await publishedPost()];
  const parentId = await send();
  const reply = { where: { id: await send({ parent: String(parentId) }) } };
  expect(await db.comment.findUnique(reply)).toMatchObject({ parentId });
  for (const parent of [String(parentId), "x", "99999999999"]) {
    await expect(sendElsewhere({ parent })).rejects.toMatchObject({ status: 400, field: "parent" });
  }
  await db.comment.delete({ where: { id: parentId } });
  expect(await db.comment.findUnique(reply)).toMatchObject({ parentId: null });
});

test.each([
  [{ text: " \n" }, "Write a comment first"],
  [{ text: "a\0b" }, "U+0000"],
  [{ text: "x".repeat(10_001) }, "limit of 10,000"],
  [{ post: "1e3" }, "no such post"],
])("a bad comment is refused with its cause (%#)", async (fields, message) => {
  await expect((await publishedPost())(fields)).rejects.toThrow(message);
});
