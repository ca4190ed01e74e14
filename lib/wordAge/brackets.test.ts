import fc from "fast-check";
import { expect, test } from "vitest";
import { ageClass, orderScale } from "./brackets";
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
      expect([brackets[0], brackets.at(-1)]).toEqual([1, new Set(times).size > 1 ? 26 : 1]);
    }),
    SEEDED,
  );
});
