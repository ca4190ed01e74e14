import { expect, test } from "vitest";
import { HOUR, MINUTE } from "./writingTime";
import { colour, readLens } from "./lenses";
import { renderPost } from "../server/story/reading";
import { MONDAY, wordByWord, written } from "./testWriting";
import { wordTimes } from "../server/story/wordTimes";

const labels = ({ legend }: ReturnType<typeof colour>) =>
  legend.parts.map(({ label, detail }) => `${label}: ${detail}`);

test("order puts equally many words in each bracket, however unevenly they came", () => {
  const edits = wordByWord("word ".repeat(52)).map((edit, index) => ({ ...edit, at: MONDAY + index ** 3 }));
  expect(colour(written(edits), "order").brackets).toEqual(edits.map((_, index) => 1 + Math.floor(index / 2)));
});

test("time spreads the brackets over writing time, and a week's break is no wider than an hour's", () => {
  const after = (pause: number) =>
    colour(
      written([
        ...wordByWord("a b c ", { every: 100 }),
        ...wordByWord("d e f", { from: 6, at: MONDAY + pause, every: MINUTE }),
      ]),
      "time",
    ).brackets;
  expect(after(HOUR)).toEqual([1, 1, 1, 2, 14, 26]);
  expect(after(7 * 24 * HOUR)).toEqual(after(HOUR));
});

test("a legend names days where they tell its parts apart, and else minutes too", () => {
  const daily = written(wordByWord("Monday Tuesday Wednesday", { every: 24 * HOUR }));
  expect(labels(colour(daily, "order"))).toEqual(["day 1: 1 word", "day 2: 1 word", "day 3: 1 word"]);
  const twoDays = written([
    ...wordByWord("a b c ", { every: 2 * MINUTE }),
    { at: MONDAY + 24 * HOUR, from: 6, to: 6, insert: "d" },
  ]);
  expect(colour(twoDays, "order").legend.parts.map(({ label }) => label)).toEqual([
    "day 1",
    "day 1, 2 min",
    "day 1, 4 min",
    "day 2",
  ]);
});

test("rewriting marks the sentence that was laboured over, even after it has moved down", () => {
  const aged = written([
    { at: MONDAY, from: 0, to: 0, insert: "Hard won and quite needlessly, tediously drawn out line." },
    { at: MONDAY + 1000, from: 9, to: 51, insert: "" },
    { at: MONDAY + 2000, from: 0, to: 0, insert: "Easy one. " },
  ]);
  expect(aged.text).toBe("Easy one. Hard won line.");
  // 42 characters were deleted and 14 kept: 75%.
  expect(colour(aged, "rewriting").brackets).toEqual([1, 1, 21, 21, 21]);
  expect(labels(colour(aged, "rewriting"))).toEqual(["under 15%: 2 words", "60–80%: 3 words"]);
});

test("origin tells typed from pasted and imported", () => {
  const aged = written([
    ...wordByWord("old typed "),
    { at: MONDAY + MINUTE, from: 10, to: 10, insert: "from elsewhere", origin: "pasted" },
  ]);
  Object.assign(aged.words[0]!, { bornAt: null, origin: "imported" });
  expect(colour(aged, "origin").brackets).toEqual([null, 1, 26, 26]);
  expect(labels(colour(aged, "origin"))).toEqual(["imported: 1 word", "typed: 1 word", "pasted: 2 words"]);
});

test.each([undefined, "", "nonsense", "constructor", ["time", "plain"]])("the lens %j is the default", (asked) => {
  expect(readLens(asked)).toBe("order");
});

test("a plain post tells nothing, whatever is stored with it and whatever lens is asked for", () => {
  const post = { ...written(wordByWord("Just *these* words")).post, disclosure: "plain" as const };
  expect(renderPost(post, "time")).toEqual({ html: '<p dir="auto">Just <em>these</em> words</p>\n' });
  expect(wordTimes(post)).toBeNull();
});

test.each(["order", "time"] as const)("%s: a large paste is not the newest, and no two labels are alike", (lens) => {
  for (const pause of [200, 40_000, 2 * HOUR]) {
    const paste = { at: MONDAY + pause, from: 12, to: 12, insert: "word ".repeat(200), origin: "pasted" as const };
    const { brackets, legend } = colour(written([...wordByWord("A short one ", { every: 50 }), paste]), lens);
    expect(brackets.filter((bracket) => bracket! >= 25)).toEqual([]);
    const names = legend.parts.map(({ label }) => label);
    expect(names).toEqual([...new Set(names)]);
  }
});
