import { expect, test } from "vitest";
import { revertTo } from "./revert";
import { Desk } from "./testWriting";

test("a revert logs only what differs, in text or in age", () => {
  const desk = new Desk().insert("one two three four");
  const earlier = desk.aged;
  desk.cut("one ").cut("three").type("three", "two ").type(" five");
  expect(revertTo(desk.checkpoint, earlier, 9).changes).toMatchObject([
    { from: 0, to: 0, insert: "one " },
    { from: 8, to: 13, insert: "three" },
    { from: 18, to: 23, insert: "" },
  ]);
  expect(revertTo(desk.checkpoint, desk.aged, 9).changes).toEqual([]);
});

test("what a revert takes out, and what was cut before it, can be pasted back with its ages", () => {
  const desk = new Desk("Kept. ");
  const earlier = desk.aged;
  desk.type("Cut before. ").cut("Cut before. ").type("Taken out. ");
  desk.checkpoint = revertTo(desk.checkpoint, earlier, 9).checkpoint;
  expect(desk.insert("Taken out. ", "pasted").insert("Cut before. ", "pasted").ages).toBe(
    "Kept.:1 Taken:4 out.:4 Cut:2 before.:2",
  );
});
