import { expect, test } from "vitest";
import { editsBetween } from "./edits";
import { merge } from "./merge";
import { append, editsIn, emptyOutbox, isHolding, textOf } from "./outbox";

function merged(base, mine, theirs, choice = "both") {
  const unsent = append(emptyOutbox({ version: 1, title: "", text: base }), editsBetween(base, mine, { at: 1 }));
  const { outbox, changes, collisions } = merge(unsent, { version: 2, title: "", text: theirs }, choice, 2);
  const text = textOf(outbox).toString();
  expect(changes.apply(textOf(unsent)).toString(), "the screen shows what will be saved").toBe(text);
  return { text, collisions };
}

test.each([
  ["mine", "grey", "river"],
  ["theirs", "golden", "sea"],
  ["both", "golden grey", "sea river"],
])("the choice %s settles each collision, and keeps the changes that do not collide", (choice, colour, place) => {
  const { text, collisions } = merged(
    "Then the red fox ran by the gate to the village at dawn.",
    "Then the grey fox ran by the old gate to the river at dawn.",
    "Afterwards the golden fox ran by the gate to the sea at dawn.",
    choice,
  );
  expect(text).toBe(`Afterwards the ${colour} fox ran by the old gate to the ${place} at dawn.`);
  expect(collisions).toHaveLength(2);
});

test("a collision shows the text around it", () => {
  const [collision] = merged("The red fox.", "The grey fox.", "The brown fox.").collisions;
  expect(collision).toEqual({ where: "text", before: "The ", mine: "grey", theirs: "brown", after: " fox." });
});

test("both versions of a passage of several lines are kept as paragraphs", () => {
  expect(merged("Red", "One\ntwo", "Three").text).toBe("Three\n\nOne\ntwo");
});

test("both versions get no second space where one of them brings its own", () => {
  expect(merged("Go.", "Go. Mine", "Go. Theirs").text).toBe("Go. Theirs Mine");
  expect(merged("", "Mine", "Theirs ").text).toBe("Theirs Mine");
});

test("edits that are held stay held when the other version is chosen", () => {
  const [saved, latest] = ["red fox", "brown fox"].map((text, version) => ({ version, title: "", text }));
  const unsent = append(emptyOutbox(saved), editsBetween(saved.text, "grey fox", { at: 1 }), "held");
  expect(isHolding(merge(unsent, latest, "theirs", 2).outbox)).toBe(true);
});

test.each([
  ["Old", "New", "both", "New", 0],
  ["New", "Old", "both", "New", 0],
  ["New", "New", "both", "New", 0],
  ["Old m", "Old maps", "mine", "Old maps", 0],
  ["Old maps", "Old m", "theirs", "Old maps", 0],
  ["Mine", "Theirs", "mine", "Mine", 1],
  ["Mine", "Theirs", "theirs", "Theirs", 1],
  ["Mine", "Theirs", "both", "Theirs / Mine", 1],
])("the title Old, made %j here and %j elsewhere, with the choice %s", (mine, theirs, choice, title, count) => {
  const unsent = { ...emptyOutbox({ version: 1, title: "Old", text: "" }), title: mine };
  const { outbox, collisions } = merge(unsent, { version: 2, title: theirs, text: "" }, choice, 2);
  expect([outbox.title, collisions.length]).toEqual([title, count]);
  expect(outbox.batches.map((batch) => batch.title)).toEqual(title === theirs ? [] : [title]);
});

test.each([1, 2, 3])("the first %i edits, which another tab has sent for us, are not made again", (sent) => {
  const edits = ["c ", "b ", "a "].map((insert, at) => ({ from: 0, to: 0, insert, at }));
  const start = append(emptyOutbox({ version: 1, title: "", text: "end" }), edits.slice(0, 2), "sealed");
  const theirs = "a b c end".slice(6 - 2 * sent);
  const { outbox, collisions } = merge(
    append(start, edits.slice(2)),
    { version: 2, title: "", text: theirs },
    "both",
    9,
  );
  expect([textOf(outbox).toString(), collisions]).toEqual(["a b c end", []]);
  expect(editsIn(outbox.batches)).toMatchObject(edits.slice(sent));
});
