import { expect, test } from "vitest";
import { db } from "../db/client";
import { testBlog, testUser } from "../db/testRows";
import { createDraft } from "../drafts";
import { deletePost } from "./deletion";
import { publish, unpublish } from "./publish";
import { isListed, isVisible, visiblePost } from "./visibility";

const EITHER = [false, true];
const CASES = EITHER.flatMap((withdrawn) =>
  EITHER.flatMap((deleted) => EITHER.map((suspended) => ({ withdrawn, deleted, suspended }))),
);

test.each(CASES)("Prisma and SQL agree on a post that is %o", async ({ withdrawn, deleted, suspended }) => {
  const { id: userId } = await testUser();
  const blog = await testBlog({ ownerId: userId });
  const { id: postId } = await db.post.create({ data: { blogId: blog.id } });
  const { version } = await createDraft(db, postId, { title: "Tide", text: "It goes out." });
  await publish({ userId, postId }, { base: version });
  if (withdrawn) await unpublish({ userId, postId });
  if (deleted) await deletePost({ userId, postId });
  if (suspended) await db.user.update({ where: { id: userId }, data: { suspendedAt: new Date() } });

  const expected = withdrawn || deleted || suspended ? 0 : 1;
  expect(await db.publication.count({ where: { postId, ...visiblePost } })).toBe(expected);
  expect(
    await db.$queryRaw`SELECT entry."postId" FROM "Publication" entry WHERE entry."postId" = ${postId} AND ${isVisible}`,
  ).toHaveLength(expected);
});

test.each([
  ["post", 1],
  ["page", 0],
] as const)("a published %s is visible, and listed %i times", async (kind, listed) => {
  const { id: blogId, ownerId: userId } = await testBlog();
  const { id: postId } = await db.post.create({ data: { blogId } });
  const { version } = await createDraft(db, postId, { title: "Tide", text: "It goes out." });
  await publish({ userId, postId }, { base: version, kind });
  const rows = (rule) => db.$queryRaw`SELECT 1 FROM "Publication" entry WHERE entry."postId" = ${postId} AND ${rule}`;
  expect([(await rows(isVisible)).length, (await rows(isListed)).length]).toEqual([1, listed]);
});
