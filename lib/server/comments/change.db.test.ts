import { expect, test } from "vitest";
import { db } from "../db/client";
import { changeComments, changeRequest } from "./change";
import { testPost, testReader } from "./testComments";

test.each(changeRequest.shape.intent.options)(
  "%s is refused to another blog's owner, and done for this one's",
  async (intent) => {
    const [post, other] = [await testPost({ holdFirstComments: true }), (await testPost()).owner];
    const comment = await post.send(await testReader(), "Held");
    await db.post.update({ where: { id: post.id }, data: { commentsClosed: intent === "reopen" } });
    const request = { intent, id: intent === "close" || intent === "reopen" ? post.id : comment.id };
    const state = () =>
      db.post.findUnique({ where: { id: post.id }, include: { comments: true, blog: { select: { blocks: true } } } });
    const before = await state();
    await expect(changeComments(other, request)).rejects.toMatchObject({ status: 404 });
    expect(await state()).toEqual(before);
    expect(await changeComments(post.owner, request)).toContain(`${post.path}#comment`);
    expect(await state()).not.toEqual(before);
  },
);
