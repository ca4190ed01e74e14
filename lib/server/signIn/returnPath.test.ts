import { expect, test } from "vitest";
import { returnPath } from "./returnPath";

const SITE = "https://blog.test";

test("a page of this site is gone back to", () => {
  expect(returnPath("/blog/a?lens=time#comments", SITE)).toBe("/blog/a?lens=time#comments");
  expect(returnPath(`${SITE}/friends`, SITE)).toBe("/friends");
});

test.each([
  "//other.test",
  "/\\other.test",
  "/.//other.test",
  "https://other.test/",
  `${SITE}.other.test/`,
  `${SITE}@other.test/`,
  "javascript:1",
  "/signin",
  "/auth/signout",
])("%s is not", (address) => expect(returnPath(address, SITE)).toBeUndefined());
