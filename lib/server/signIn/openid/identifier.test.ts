import { expect, test } from "vitest";
import { normalIdentifier } from "./identifier";

test.each([
  ["example.test", "http://example.test/"],
  ["  Example.TEST/Me \n", "http://example.test/Me"],
  ["HTTPS://EXAMPLE.test:443/a/../me#part", "https://example.test/me"],
  ["example.test:8080", "http://example.test:8080/"],
  ["\u200bexample.test/%7eme/%c3%a9", "http://example.test/~me/%C3%A9"],
  ["bücher.test", "http://xn--bcher-kva.test/"],
])("%j means %s", (typed, meant) => expect(normalIdentifier(typed)).toBe(meant));

test.each([
  ["", "not_an_address"],
  ["two words", "not_an_address"],
  ["me@example.test", "not_an_address"],
  ["ftp://example.test", "not_an_address"],
  [`example.test/${"a".repeat(1000)}`, "not_an_address"],
  ["=me", "xri"],
  ["xri://=me", "xri"],
])("%j is refused", (typed, code) => expect(() => normalIdentifier(typed)).toThrow(expect.objectContaining({ code })));
