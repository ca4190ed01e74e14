import { expect, test } from "vitest";
import { setSuspended } from "../moderation/accounts";
import { deletePost } from "./deletion";
import { findSharedDraft, revokeShare, shareDraft } from "./share";
import { testWriter } from "./testPosts";

const open = (path: string) => findSharedDraft(path.split("/").at(-1)!);

async function shared() {
  const post = await (await testWriter()).draft("Draft", "A regrettable opening.");
  return { post, link: await shareDraft(post.own) };
}

test("a link shows the draft as it is now, without deleted text, until it is revoked", async () => {
  const { post, link } = await shared();
  await post.save({ text: "A better opening." });
  expect(await shareDraft(post.own)).toBe(link);
  expect(await open(link)).toMatchObject({ title: "Draft", text: "A better opening." });
  expect(JSON.stringify(await open(link))).not.toContain("regrettable");

  await revokeShare(post.own);
  expect(await shareDraft(post.own)).not.toBe(link);
  expect(await open(link)).toBeNull();
});

test("once the post is published, its link leads there and shows no later draft", async () => {
  const { post, link } = await shared();
  const path = await post.publish();
  await post.save({ text: "Private again." });
  expect(await open(link)).toEqual({ movedTo: path });
  expect(await open(await shareDraft(post.own))).toMatchObject({ text: "Private again." });
  expect(await open(link)).toBeNull();
});

test("the link of a deleted post, or of a suspended writer's, shows nothing", async () => {
  const [deleted, suspended] = [await shared(), await shared()];
  await deletePost(deleted.post.own);
  await setSuspended(suspended.post.own.userId, true);
  expect([await open(deleted.link), await open(suspended.link)]).toEqual([null, null]);
});

test("only the owner makes or revokes a link", async () => {
  const { post, link } = await shared();
  const stranger = { ...post.own, userId: (await testWriter()).blog.owner.id };
  await expect(shareDraft(stranger)).rejects.toMatchObject({ status: 404 });
  await expect(revokeShare(stranger)).rejects.toMatchObject({ status: 404 });
  expect(await open(link)).not.toBeNull();
});
