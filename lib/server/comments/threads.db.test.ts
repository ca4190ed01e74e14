import fc from "fast-check";
import { expect, test } from "vitest";
import { db } from "../db/client";
import { deleteComment, placeColumns, visibleComment } from "./comments";
import { testPost, testReader } from "./testComments";
import { commentPath, readComments } from "./threads";

test("replies stand under their thread, which keeps its place when its first comment goes", async () => {
  const [post, ann, bo] = [await testPost({ commentsPerPage: 3 }), await testReader("Ann"), await testReader("Bo")];
  const first = await post.send(ann, "1");
  const second = await post.send(bo, "2");
  const reply = await post.send(bo, "1.1", first);
  await post.send(ann, "1.1.1", reply);
  expect(await readComments(post, 1)).toMatchObject({
    total: 4,
    pages: 2,
    comments: [
      { text: "1", continuesThread: false, parentAuthor: null },
      { text: "1.1", continuesThread: true, parentAuthor: "Ann" },
      { text: "1.1.1", continuesThread: true, parentAuthor: "Bo" },
    ],
  });
  expect(await commentPath(second)).toBe(`${post.path}?comments=2#comment-${second.id}`);
  expect(await post.texts(3)).toBeUndefined();
  expect(await post.texts(2 ** 31 - 1)).toBeUndefined();

  expect(await commentPath(await deleteComment(ann, first.id))).toBe(`${post.path}#comments`);
  expect(await post.texts()).toEqual(["1.1", "1.1.1", "2"]);
  await db.user.update({ where: { id: bo.id }, data: { suspendedAt: new Date() } });
  expect((await readComments(post, 1))!.comments).toMatchObject([
    { text: "1.1.1", continuesThread: false, parentAuthor: null },
  ]);
});

test("the pages hold each visible comment once, where its address says", async () => {
  const post = await testPost({ commentsPerPage: 3 });
  const suspended = await db.user.create({ data: { name: "Gone", suspendedAt: new Date() } });
  const authorId = fc.constantFrom(post.owner.id, null, suspended.id);
  const comments = fc.array(fc.record({ answers: fc.nat(12), authorId, held: fc.constantFrom(false, false, true) }), {
    minLength: 6,
    maxLength: 12,
  });
  const law = fc.asyncProperty(comments, async (made) => {
    await db.comment.deleteMany({ where: { postId: post.id } });
    const ids: number[] = [];
    for (const { answers, ...fields } of made) {
      const data = { ...fields, postId: post.id, parentId: ids[answers], key: `${ids.length}`, text: "Words" };
      ids.push((await db.comment.create({ data })).id);
    }
    const listed = [];
    for (let page = 1, found; (found = await readComments(post, page)); page++) {
      listed.push(
        ...found.comments.map(({ id }) => `${post.path}${page > 1 ? `?comments=${page}` : ""}#comment-${id}`),
      );
    }
    const visible = await db.comment.findMany({ where: { postId: post.id, ...visibleComment }, select: placeColumns });
    expect(listed.toSorted()).toEqual((await Promise.all(visible.map(commentPath))).toSorted());
  });
  await fc.assert(law, { seed: 1, numRuns: 10 });
});
