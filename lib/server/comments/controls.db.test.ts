import { expect, test } from "vitest";
import { db } from "../db/client";
import { addFriend } from "../friends/friends";
import { readControls } from "./controls";
import { approveComment } from "./holding";
import { blockCommenter } from "./moderation";
import { backdate, testPost, testReader } from "./testComments";

test("each visitor gets the comments that they may change, and nobody else's held one", async () => {
  const post = await testPost({ holdFirstComments: true });
  const [known, newcomer, other] = [await testReader(), await testReader(), await testReader()];
  const old = await approveComment(post.owner.id, (await post.send(known, "Old")).id);
  await backdate(old, 60);
  await post.send(newcomer, "Held");
  await post.send(known, "Fresh");
  const commentsFor = async (user: typeof known) => (await readControls(user, { post: post.id })).comments;

  expect(await commentsFor(other)).toEqual([]);
  expect(await commentsFor(newcomer)).toMatchObject([{ text: "Held", mayEdit: true, isOnOwnBlog: false }]);
  expect(await commentsFor(known)).toMatchObject([
    { text: "Old", mayEdit: false },
    { text: "Fresh", mayEdit: true },
  ]);
  expect(await commentsFor({ ...other, webmaster: true })).toMatchObject([
    { text: "Old", isOnOwnBlog: false },
    { text: "Fresh", mayEdit: false },
  ]);
  await blockCommenter(post.owner.id, old.id);
  expect(await commentsFor(post.owner)).toMatchObject([
    { isAuthorBlocked: true },
    { text: "Fresh" },
    { text: "Held", isOnOwnBlog: true, isAuthorBlocked: false },
  ]);
  expect((await readControls(known, { post: post.id })).post).toMatchObject({ isVisitorBlocked: true });

  await db.publication.delete({ where: { postId: post.id } });
  expect(await readControls(known, { post: post.id })).toMatchObject({ post: null, person: null, comments: [] });
});

test("naming one's own blog beside another's post gives no rights over it", async () => {
  const [post, mine] = [await testPost({ holdFirstComments: true }), await testPost()];
  await post.send(await testReader(), "Held");
  expect(await readControls(mine.owner, { blog: mine.blog.id, post: post.id })).toMatchObject({
    ownsBlog: false,
    comments: [],
  });
});

test("the friend button is about the page's person or else the blog's owner, and never about oneself", async () => {
  const [{ blog, owner }, reader, other] = [await testPost(), await testReader(), await testReader()];
  await addFriend(reader.id, owner.id);
  expect((await readControls(reader, { blog: blog.id })).person).toEqual({ id: owner.id, isFriend: true });
  expect((await readControls(reader, { blog: blog.id, person: other.id })).person).toEqual({
    id: other.id,
    isFriend: false,
  });
  expect(await readControls(owner, { blog: blog.id })).toMatchObject({ person: null, ownsBlog: true });
  expect(await readControls(reader, {})).toMatchObject({ person: null, ownsBlog: false, isBlogPage: false });
});
