import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compare } from "./compare";
import { Effort } from "./effort";
import { anyText, Desk, SEEDED } from "./testWriting";
import { wordsOf } from "./words";

describe("a whole-text save", () => {
  test.each([
    ["one three", "one two three", "one:1 two:2 three:1"],
    ["one two three", "one three", "one:1 three:1"],
    ["one tow three", "one two three", "one:1 two:2 three:1"],
    ["one two", "one, **two**", "one,:1 **two**:1"],
    ["notebook", "note book", "note:1 book:1"],
    ["note book", "notebook", "notebook:1"],
    ["dato", "data to", "data:2 to:1"],
    ["one\ntwo", "one\r\ntwo", "one:1 two:1"],
    ["The dog ran.", "The cat sat. The dog ran.", "The:2 cat:2 sat.:2 The:1 dog:1 ran.:1"],
    ["- buy eggs\n", "- buy milk\n- buy eggs\n", "-:2 buy:2 milk:2 -:1 buy:1 eggs:1"],
    ["我喜欢猫", "我非常喜欢猫", "我:1 非常:2 喜欢:1 猫:1"],
    ["😀 😁", "😀 😂", "😀:1 😂:2"],
  ])("from %j to %j", (before, after, ages) => {
    expect(new Desk(before).saveWhole(after).ages).toBe(ages);
  });

  test.each([
    ["a cat", "a cast", { from: 4, to: 4, insert: "s" }],
    ["a cast", "a cat", { from: 4, to: 5, insert: "" }],
    ["a cat", "a cut", { from: 2, to: 5, insert: "cut" }],
    ["a dato", "a data to", { from: 4, to: 4, insert: "ta " }],
    ["a dato", "a data go", { from: 5, to: 5, insert: "a g" }],
  ])("from %j to %j keeps the letters of a word that only gained or lost some", (before, after, change) => {
    expect(new Desk().insert(before).saveWhole(after).log.slice(1)).toMatchObject([change]);
  });

  test("takes out the sentence that went, and not the start of the next", () => {
    expect(new Desk("The cat sat. ", "The dog ran.").saveWhole("The dog ran.").ages).toBe("The:2 dog:2 ran.:2");
  });

  test("follows a move, within one save or across two", () => {
    const [first, second] = ["Rain fell on the town.\n", "Nobody went outside.\n"];
    const ages = "Nobody:2 went:2 outside.:2 Rain:1 fell:1 on:1 the:1 town.:1";
    expect(new Desk(first, second).saveWhole(second + first).ages).toBe(ages);
    expect(new Desk(first, second).saveWhole(second).saveWhole(second + first).ages).toBe(ages);
  });

  test("makes a retyped common word new", () => {
    expect(new Desk("in the end").saveWhole("in end").saveWhole("in the end").ages).toBe("in:1 the:3 end:1");
  });

  test("refuses what cannot be stored", () => {
    expect(() => new Desk().saveWhole("a\0")).toThrow("The text holds U+0000");
    expect(() => new Desk().saveWhole("a\udc00")).toThrow("The text holds half a surrogate pair");
  });
});

describe("in a long post", () => {
  const words = fc.sample(fc.nat(3000), { seed: 26, numRuns: 20_000, unbiased: true }).map((number) => `w${number}`);
  const renewed = (next: string[]) =>
    wordsOf(new Desk().insert(words.join(" ")).saveWhole(next.join(" ")).aged).filter(({ bornAt }) => bornAt === 2);

  test("scattered changes renew exactly those words", () => {
    expect(renewed(words.map((word, index) => (index % 10 ? word : "changed")))).toHaveLength(2000);
  });

  /** By the comparison alone. In a save, the recall of deleted phrases would make up for a poor one. */
  function wordsFoundNew(old: string[], opening: string[] = []) {
    const next = [...opening, ...old.map((word, index) => (index % 10 === 5 ? "changed" : word))].join(" ");
    return compare(old.join(" "), next).flatMap(({ next: { from, to } }) => next.slice(from, to).match(/\w+/g) ?? []);
  }

  test("a new opening that outweighs the rest does not hide what stayed after it", () => {
    const opening = Array.from({ length: 4000 }, (_, index) => `new${index}`);
    expect(wordsFoundNew(words.slice(0, 1000), opening)).toHaveLength(4100);
  });

  test("scattered changes are found in a text that only repeats itself", () => {
    const old = Array.from({ length: 2000 }, (_, index) => ["all", "work", "no", "play"][index % 4]);
    expect(wordsFoundNew(old).length).toBeLessThan(250);
  });

  test("reversing the order of the paragraphs renews next to nothing", () => {
    const paragraphs = Array.from({ length: 200 }, (_, index) => words.slice(100 * index, 100 * (index + 1)));
    expect(renewed(paragraphs.reverse().flat()).length).toBeLessThan(20);
  });

  test("another text of the same vocabulary is new", () => {
    expect(renewed(words.toReversed()).length).toBeGreaterThan(19_900);
  });
});

test("the differences lead from one text to the other, with or without effort to spend", () => {
  const spent = new Effort();
  for (let steps = 2 ** 30; steps >= 1; steps /= 2) spent.afford(steps);
  fc.assert(
    fc.property(anyText, anyText, anyText, fc.boolean(), (one, other, shared, isSpent) => {
      const [oldText, nextText] = [shared + one + shared, shared + shared + other];
      let [built, offset] = ["", 0];
      for (const { old, next } of compare(oldText, nextText, isSpent ? spent : undefined)) {
        expect(old.from).toBeGreaterThanOrEqual(offset);
        built += oldText.slice(offset, old.from);
        expect(next.from).toBe(built.length);
        built += nextText.slice(next.from, next.to);
        expect(built.isWellFormed()).toBe(true);
        offset = old.to;
      }
      expect(built + oldText.slice(offset)).toBe(nextText);
    }),
    { ...SEEDED, numRuns: 500 },
  );
});
