import { expect, test } from "vitest";
import { LIMITS } from "../limits";
import { append, emptyOutbox, release } from "./outbox";

const EMPTY = emptyOutbox({ version: 1, title: "", text: "" });
const insert = (text, origin = "typed", to = 0) => ({ from: 0, to, insert: text, at: 1, origin });
const sizes = ({ batches }) => batches.map(({ edits }) => edits.length);

test("large pastes go in batches of their own, whether they come together or one by one", () => {
  const paste = insert("x".repeat(0.6 * LIMITS.postCharacters));
  const edits = [paste, insert("y"), paste];
  expect(sizes(append(EMPTY, edits))).toEqual([2, 1]);
  expect(sizes(edits.reduce((outbox, edit) => append(outbox, [edit]), EMPTY))).toEqual([2, 1]);
});

test.each(["typed", "pasted"])(
  "held edits are sent as their net effect, still %s, after those before them",
  (origin) => {
    const sealed = append(EMPTY, [insert("end")], "sealed");
    const held = append(sealed, [insert("kept ", origin), insert("gone "), insert("", "typed", 5)], "held");
    expect(release(held, 9).batches).toEqual([
      sealed.batches[0],
      expect.objectContaining({ stage: "open", edits: [insert("kept ", origin)] }),
    ]);
  },
);
