// Text that comes back in part, in pieces or among other words.
import { describe, expect, test } from "vitest";
import { Desk } from "./testWriting";

const RIVER = "We walked along the river until the light was gone.";
const RAIN = "Heavy rain fell on the quiet town all night.";

/** A desk on which each passage was written, at the ticks 1, 2 and so on, and then each was cut. */
const afterCutting = (...passages: string[]) =>
  passages.reduce((desk, passage) => desk.cut(passage), new Desk(...passages));

describe("a part of a deletion", () => {
  test.each([
    ["along the river", "pasted", "along:1 the:1 river:1"],
    ["river", "restored", "river:1"],
    ["the river", "pasted", "the:5p river:5p"],
    ["along the river", "typed", "along:5 the:5 river:5"],
  ] as const)("%j, %s, has the ages %s", (part, origin, ages) => {
    expect(afterCutting(RIVER, RAIN).insert(part, origin).ages).toBe(ages);
  });

  test("that is one long word is new when pasted", () => {
    expect(afterCutting("on the internationalisation of it").insert("internationalisation", "pasted").ages).toBe(
      "internationalisation:3p",
    );
  });

  test("is not taken for all of it where the rest is more than punctuation", () => {
    expect(afterCutting("a red").insert("red", "pasted").ages).toBe("red:3p");
    expect(afterCutting('"red", ').insert("red", "pasted").ages).toBe("red:1");
    expect(afterCutting("red --------").insert("red", "pasted").ages).toBe("red:3p");
  });

  test("gives each of its letters the age that it had", () => {
    const desk = new Desk("We walked along ", "the river ", "until dark.");
    expect(desk.cut(desk.text).insert("along the river until", "pasted").ages).toBe("along:1 the:2 river:2 until:3");
  });
});

describe("phrases among new words", () => {
  test("are found in any deletion and in any order", () => {
    const desk = afterCutting(RIVER, RAIN).insert(
      "So rain fell on the quiet bay, along the river until noon",
      "pasted",
    );
    expect(desk.ages).toBe("So:5p rain:2 fell:2 on:2 the:2 quiet:2 bay,:5p along:1 the:1 river:1 until:1 noon:5p");
  });

  test("are found at the very start and end of a deletion", () => {
    const desk = afterCutting(RIVER, RAIN).insert("until the light was gone so Heavy rain fell on the", "pasted");
    expect(desk.ages).toBe("until:1 the:1 light:1 was:1 gone:1 so:5p Heavy:2 rain:2 fell:2 on:2 the:2");
  });

  test.each([
    ["three words", "They saw walked along the road"],
    ["four short ones", "Apples rain fell on the roof"],
  ])("are a coincidence if they are only %s", (_, text) => {
    expect(afterCutting(RIVER, RAIN).insert(text, "pasted").ages).not.toMatch(/:[12]\b/);
  });

  test("take the ages of the newest deletion that has them", () => {
    const desk = afterCutting(RIVER, "They ran along the river until it rained, and then some more.");
    expect(desk.insert("Go along the river until six", "pasted").ages).toBe(
      "Go:5p along:2 the:2 river:2 until:2 six:5p",
    );
  });
});

describe("one undo of several deletions", () => {
  test("finds the newest at either end", () => {
    expect(afterCutting("one ", "two ", "three").insert("one two three", "restored").ages).toBe("one:1 two:2 three:3");
  });

  test("looks past deletions that were undone before", () => {
    const desk = afterCutting("one ", "two ", "x");
    expect(desk.insert("one two ", "restored").ages).toBe("one:1 two:2");
  });

  test("takes none of them unless they make up all of the text", () => {
    expect(afterCutting("one ").insert("one two", "restored").ages).toBe("one:3 two:3");
  });

  test("brings back what the Delete key took", () => {
    const keys = Array.from("one two", () => ({ from: 0, to: 1, insert: "" }));
    const desk = new Desk("one ", "two").edit(...keys);
    expect(desk.insert("one two", "pasted").ages).toBe("one:1 two:2");
  });
});

describe("a whole-text save", () => {
  /** More deletions than count as just made. */
  const later = (desk: Desk) => [..."abcdefghijkl"].reduce((each, key) => each.type(`${key}ye`).cut(`${key}ye`), desk);

  test("knows a short passage only just after it was deleted, and a long one later too", () => {
    const short = "along the river";
    expect(afterCutting(short).saveWhole(short).ages).toBe("along:1 the:1 river:1");
    expect(later(afterCutting(short)).saveWhole(short).ages).not.toContain(":1");
    expect(later(afterCutting(RAIN)).saveWhole(RAIN).ages).toMatch(/^(\S+:1 ?)+$/);
  });
});
