import fc from "fast-check";
import { expect, test } from "vitest";
import { ageClass, FIRST_NEWEST_BRACKET, orderScale } from "./brackets";
import { SEEDED } from "./testWriting";

const bracketsOf = (times: (number | null)[]) => times.map(orderScale(times.map((bornAt) => ({ bornAt }))));

test("brackets hold equally many words, however uneven the times", () => {
  const times = Array.from({ length: 52 }, (_, index) => index ** 4);
  expect(bracketsOf(times)).toEqual(times.map((_, index) => 1 + Math.floor(index / 2)));
});

test("words of one moment share a bracket, and imported words have none", () => {
  expect(bracketsOf([5, 5, null, 9]).map(ageClass)).toEqual(["age1", "age1", "age-unknown", "age26"]);
});

test("a newer word is never in an older bracket", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(60), { minLength: 1, maxLength: 100 }), (times) => {
      const brackets = bracketsOf(times.toSorted((one, other) => one - other));
      expect(brackets).toEqual(brackets.toSorted((one, other) => one! - other!));
      expect(brackets[0]).toBe(1);
      const newest = times.filter((time) => time === Math.max(...times)).length;
      if (newest <= 20) expect(brackets.at(-1)).toBe(new Set(times).size > 1 ? 26 : 1);
    }),
    SEEDED,
  );
});

test("a large paste into a short post is not marked as the newest, but the word typed after it is", () => {
  const times = [1, 2, 3, ...Array<number>(200).fill(4)];
  expect(bracketsOf(times).at(-1)).toBe(14);
  expect(bracketsOf([...times, 5]).slice(-2)).toEqual([14, 26]);
});

test("however the words of a post are tied, at most two in thirteen are marked as the newest", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.constant(1), fc.nat(600)), { maxLength: 12 }), (sizes) => {
      const times = [200, ...sizes].flatMap((size, moment) => Array<number>(size).fill(moment));
      const marked = bracketsOf(times).filter((bracket) => bracket! >= FIRST_NEWEST_BRACKET);
      expect(marked.length).toBeLessThanOrEqual((2 * times.length) / 13);
    }),
    SEEDED,
  );
});
