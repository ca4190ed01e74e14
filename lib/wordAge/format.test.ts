import { expect, test } from "vitest";
import { fromRuns, type Run, toRuns } from "./agedText";
import type { Change } from "./change";
import { decodeAges, decodeChanges, decodeMemory, encodeAges, encodeChanges, encodeMemory } from "./format";
import { Desk } from "./testWriting";

// These bytes are in people's databases: a change that alters them needs a new format version.

test("format 1 of ages", () => {
  const runs: Run[] = [
    [2, null, "imported"],
    [1, 10, "typed"],
    [3, 9, "pasted"],
  ];
  const bytes = Uint8Array.of(1, 1, 6, 6, 1, 2, 164, 1, 11, 3);
  expect(encodeAges(fromRuns("abcdef", runs))).toEqual(bytes);
  expect(toRuns(decodeAges("abcdef", bytes).stamps)).toEqual(runs);
});

test("format 1 of a log's batch", () => {
  const changes: Change[] = [
    { at: 10, from: 0, to: 0, insert: "hé", origin: "typed" },
    { at: 9, from: 1, to: 2, insert: "o", origin: "pasted", ages: [[1, 3, "typed"]] },
  ];
  const bytes = Uint8Array.of(1, 1, 20, 0, 2, 104, 233, 1, 14, 1, 1, 1, 1, 111, 52);
  expect(encodeChanges(changes)).toEqual(bytes);
  expect(decodeChanges(bytes)).toEqual(changes);
});

test("format 1 of the memory", () => {
  const { memory } = new Desk("a", "b").cut("b").checkpoint;
  const bytes = Uint8Array.of(1, 2, 0, 0, 1, 98, 1, 1, 1, 36, 20);
  expect(encodeMemory(memory)).toEqual(bytes);
  expect(decodeMemory(bytes)).toMatchObject({
    deletions: [{ text: "b", stamps: Float64Array.of(9), after: 5 }],
    erasingAt: 1,
  });
});

test("the earliest and latest times are stored exactly", () => {
  const runs = [1, Date.UTC(9999, 0), 1].map((time): Run => [1, time, "pasted"]);
  expect(toRuns(decodeAges("abc", encodeAges(fromRuns("abc", runs))).stamps)).toEqual(runs);
});

test("ages of a later format, or of another text, are not guessed at", () => {
  const bytes = encodeAges(new Desk("abc").aged);
  expect(() => decodeAges("abc", bytes.with(0, 2))).toThrow("format 2");
  expect(() => decodeAges("ab", bytes)).toThrow("do not fit");
  expect(() => decodeAges("abc", bytes.slice(0, -1))).toThrow("end too early");
});
