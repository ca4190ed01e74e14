import { expect, test } from "vitest";
import { db } from "../db/client";
import { applyEdits, type Change, EMPTY_CHECKPOINT } from "@/lib/wordAge";
import { extendDraft } from "./create";
import { changesOf, readLog } from "./log";
import { CREATED_AT, testDraft } from "./testDraft";

const change = (second: number, from: number, insert: string, more?: Partial<Change>): Change => ({
  at: CREATED_AT + 1000 * second,
  from,
  to: from,
  insert,
  origin: "typed",
  ...more,
});

test("imported words have no age until they are corrected, and none after a move", async () => {
  const draft = await testDraft({ text: "old wrds and a long tail" });
  await draft.save(1, { text: "old words " });
  await draft.save(2, { edits: [{ from: 0, to: 0, insert: "and a long tail ", ago: 0, origin: "pasted" }] });
  expect(await draft.ages()).toBe("and:null a:null long:null tail:null old:null words:1");
  expect(await draft.rebuilt()).toEqual(await draft.aged());
});

test("a log that went through JSON makes the same draft, and gives the same log", async () => {
  const { checkpoint, changes } = applyEdits(EMPTY_CHECKPOINT, [
    { from: 0, to: 0, insert: "a phrase to move 😀", at: CREATED_AT },
    { from: 0, to: 17, insert: "", at: CREATED_AT + 1000 },
    { from: 2, to: 2, insert: "a phrase to move ", at: CREATED_AT + 9000, origin: "pasted" },
  ]);
  const draft = await testDraft({ changes: JSON.parse(JSON.stringify(changes)) });
  expect(await draft.aged()).toEqual(checkpoint.body.slice());
  expect(changesOf(await readLog(db, draft.own.postId))).toEqual(changes);
  expect((await draft.read()).version).toBe(2);
});

test("a draft is extended by further changes, or by a title alone", async () => {
  const draft = await testDraft({ changes: [change(1, 0, "one")] });
  await db.$transaction((tx) => extendDraft(tx, draft.own.postId, { changes: [change(2, 3, " two")] }));
  await db.$transaction((tx) => extendDraft(tx, draft.own.postId, { title: "New" }));
  expect(await draft.read()).toMatchObject({ version: 3, title: "New" });
  expect(await draft.ages()).toBe("one:1 two:2");
});

test.each([
  ["is out of range", change(1, 1, "a")],
  ["has ages that do not fit", change(1, 0, "a", { ages: [[2, 1, "typed"]] })],
  ["is dated in the future", change(1e10, 0, "a")],
  ["half a surrogate pair", change(1, 0, "\ud83d")],
  ["limit of 1,000,000 characters", change(1, 0, "a".repeat(1_000_001))],
])("a made-up log is refused: %s", async (message, made) => {
  await expect(testDraft({ changes: [made] })).rejects.toThrow(message);
});
