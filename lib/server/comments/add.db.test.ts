import pg from "pg";
import { expect, test } from "vitest";
import { db } from "../db/client";
import { deleteComment } from "./comments";
import { editComment } from "./edit";
import { approveComment } from "./holding";
import { markRead } from "./inbox";
import { blockCommenter, setCommentsClosed, unblock } from "./moderation";
import { backdate, testPost, testReader } from "./testComments";

test("a double submit makes one comment, and the same words later make another", async () => {
  const [post, reader] = [await testPost(), await testReader()];
  const sent = await Promise.all(["Thanks", "Thanks", "Thanks\r\n"].map((text) => post.send(reader, text)));
  expect(await post.texts()).toEqual(["Thanks"]);
  await post.send(reader, "Thanks", undefined, { subject: "Again" });
  await backdate(sent[0]!, 10);
  await post.send(reader, "Thanks");
  expect(await post.texts()).toHaveLength(3);
});

test("a reply is to a comment of the same post, and outlasts it", async () => {
  const [post, elsewhere, reader] = [await testPost(), await testPost(), await testReader()];
  const parent = await post.send(reader, "First");
  await post.send(reader, "Second", parent);
  for (const id of [String(parent.id), "x", "99999999999"]) {
    await expect(elsewhere.send(reader, "No", undefined, { parent: id })).rejects.toMatchObject({
      status: 400,
      field: "parent",
    });
  }
  await deleteComment(reader, parent.id);
  expect(await post.texts()).toEqual(["Second"]);
});

test("a bad comment is refused with its cause", async () => {
  const [post, reader] = [await testPost(), await testReader()];
  const send = (fields: object) => post.send(reader, "Thanks", undefined, fields);
  await expect(send({ text: " \n" })).rejects.toThrow("Write a comment first");
  await expect(send({ text: "a\0b" })).rejects.toThrow("U+0000");
  await expect(send({ text: "x".repeat(10_001) })).rejects.toThrow("comment is longer than the limit of 10,000");
  await expect(send({ subject: "x".repeat(301) })).rejects.toThrow("subject is longer than the limit of 300");
  await expect(send({ post: "1e3" })).rejects.toThrow("no such post");
  await db.post.update({ where: { id: post.id }, data: { kind: "page" } });
  await expect(send({})).rejects.toThrow("closed");
  await db.publication.delete({ where: { postId: post.id } });
  await expect(send({})).rejects.toThrow("There is no such post.");
});

test("closing a post and blocking a person stop new comments and edits, until they are undone", async () => {
  const [post, pest, friend] = [await testPost(), await testReader(), await testReader()];
  const { id } = await post.send(pest, "Buzz");
  const edit = () => editComment(pest.id, id, { subject: "", text: "Sorry" });
  await expect(blockCommenter(friend.id, id)).rejects.toMatchObject({ status: 404 });
  await blockCommenter(post.owner.id, id);
  await expect(post.send(pest, "Again")).rejects.toThrow("blocked");
  await expect(edit()).rejects.toThrow("blocked");
  await unblock(post.owner.id, pest.id);
  await setCommentsClosed(post.owner.id, post.id, true);
  await expect(post.send(friend, "Late")).rejects.toThrow("closed");
  await expect(edit()).rejects.toThrow("closed");
  await setCommentsClosed(post.owner.id, post.id, false);
  await edit();
  await post.send(friend, "Welcome");
  expect(await post.texts()).toEqual(["Sorry", "Welcome"]);
});

test("only its author edits a comment, for half an hour, and a real change is marked", async () => {
  const [post, reader] = [await testPost(), await testReader()];
  const comment = await post.send(reader, "Teh sea");
  const edit = (user: { id: number }, text: string) => editComment(user.id, comment.id, { subject: "", text });
  const editedAt = async () => (await db.comment.findUniqueOrThrow({ where: { id: comment.id } })).editedAt;
  await expect(edit(post.owner, "Mine")).rejects.toMatchObject({ status: 404 });
  await edit(reader, "Teh sea");
  expect(await editedAt()).toBeNull();
  await backdate(comment, 29);
  await edit(reader, "The sea");
  expect(await editedAt()).not.toBeNull();
  await backdate(comment, 31);
  await expect(edit(reader, "Late")).rejects.toThrow("for 30 minutes");
  expect(await post.texts()).toEqual(["The sea"]);
});

test("its author, the blog's owner and the webmaster can delete a comment, and nobody else", async () => {
  const [post, reader, other] = [await testPost(), await testReader(), await testReader()];
  for (const user of [reader, post.owner, { ...other, webmaster: true }]) {
    const { id } = await post.send(reader, "Hello");
    await expect(deleteComment(other, id)).rejects.toMatchObject({ status: 404 });
    await deleteComment(user, id);
    expect(await post.texts()).toEqual([]);
  }
});

test("the page cache hears of a comment's post alone, and nothing of held or read comments", async () => {
  const [post, reader] = [await testPost({ holdFirstComments: true }), await testReader()];
  const listener = new pg.Client(process.env.DATABASE_URL);
  await listener.connect();
  const heard: string[] = [];
  const ended = new Promise((resolve) =>
    listener.on("notification", ({ payload }) => (payload === "end" ? resolve(null) : heard.push(payload!))),
  );
  await listener.query("LISTEN public_change");
  await deleteComment(reader, (await post.send(reader, "Withdrawn")).id);
  const { id } = await post.send(reader, "Held");
  await markRead(post.owner.id, id);
  await approveComment(post.owner.id, id);
  await editComment(reader.id, id, { subject: "", text: "Edited" });
  await post.send(reader, "Shown at once");
  await deleteComment(reader, id);
  await listener.query("NOTIFY public_change, 'end'");
  await ended.finally(() => listener.end());
  expect(heard).toEqual(Array(4).fill(`post ${post.id}`));
});
