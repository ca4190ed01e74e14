// A draft for tests to work on.
import { randomUUID } from "node:crypto";
import { db } from "../db/client";
import { testBlog } from "../db/testRows";
import { parse } from "@/lib/fields";
import { rebuild, receiveCheckpoint, wordsOf } from "@/lib/wordAge";
import { createDraft, type DraftSource } from "./create";
import { changesOf, readLog } from "./log";
import { readDraft } from "./read";
import { autosaveRequest } from "./requests";
import { saveDraft } from "./save";

export const CREATED_AT = Date.UTC(2020, 0);

export async function testDraft(source?: DraftSource) {
  const blog = await testBlog();
  const { id: postId } = await db.post.create({ data: { blogId: blog.id, createdAt: new Date(CREATED_AT) } });
  await db.$transaction((tx) => createDraft(tx, postId, source));
  const own = { userId: blog.ownerId, postId };
  const aged = async () => receiveCheckpoint(await readDraft(own)).body.slice();

  return {
    own,
    aged,
    read: () => readDraft(own),
    rebuilt: async () => rebuild(changesOf(await readLog(db, postId))),
    /** Saves `second` seconds after the post's creation, on the present version unless `request` has a base. */
    async save(second: number, request: object) {
      const { version } = await readDraft(own);
      return saveDraft(
        own,
        parse(autosaveRequest, { base: version, key: randomUUID(), ...request }),
        CREATED_AT + 1000 * second,
      );
    },
    /** Each word with the second of its birth: "Hello:1 world:2". */
    async ages() {
      const whole = await aged();
      const secondOf = (bornAt: number | null) => bornAt && (bornAt - CREATED_AT) / 1000;
      return wordsOf(whole)
        .map(({ start, end, bornAt }) => `${whole.text.slice(start, end)}:${secondOf(bornAt)}`)
        .join(" ");
    },
  };
}
