import { expect, test } from "vitest";
import { rebuild } from "./checkpoint";
import { forgetDeleted, withoutForgotten } from "./forget";
import { Desk } from "./testWriting";

const written = (log: Desk["log"]) => log.map(({ insert }) => insert.replaceAll("\0", "_")).join("");

test("deleted text is blanked, and moved text is not", () => {
  const desk = new Desk("my secret plan. ", "Next ").cut("secret ").cut("my plan. ").insert("my plan.", "pasted");
  expect(written(forgetDeleted(desk.log))).toBe("my ______ plan_ Next my plan.");
});

test("text that was deleted, brought back and deleted again is blanked both times", () => {
  const desk = new Desk("a secret").cut("secret").insert("secret", "restored").cut("secret");
  expect(written(forgetDeleted(desk.log))).toBe("a ____________");
});

test("an earlier text reads on without its forgotten words", () => {
  const desk = new Desk().insert("one very secret two").cut("very secret ");
  expect(withoutForgotten(rebuild(forgetDeleted(desk.log).slice(0, 1))).text).toBe("one two");
});

test("two words that only forgotten text parted do not run together", () => {
  const desk = new Desk().insert("one, secret two").cut(", secret");
  expect(withoutForgotten(rebuild(forgetDeleted(desk.log).slice(0, 1))).text).toBe("one two");
});

test("a deleted word is blanked although a moved one has its letters and its age", () => {
  const desk = new Desk().insert("set test 😀 😁").cut("test 😀").cut("set").cut("😁").insert("test 😀", "pasted");
  expect(written(forgetDeleted(desk.log))).toBe("___ test 😀 __test 😀");
});
