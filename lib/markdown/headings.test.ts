import { expect, test } from "vitest";
import { renderPlain } from "./render";

const idsOf = (titles: string[]) =>
  Array.from(renderPlain(titles.map((title) => `## ${title}`).join("\n")).matchAll(/ id="(.*?)"/g), ([, id]) => id);

test.each([
  [["Notes", "Notes", "notes!"], "notes notes-1 notes-2"],
  [["Notes", "Notes", "Notes 1"], "notes notes-2 notes-1"],
  [["Map", "Content", "Comments", "Comment 7"], "map-1 content-1 comments-1 comment-7-1"],
  [["Comment", "Comment", "\\_\\_next_f"], "comment section-comment-1 section-__next_f-1"],
  [["🙂", "?", "Ça *va* 大事"], "section-1 section-2 ça-va-大事"],
])("the headings %j have the addresses %s", (titles, ids) => expect(idsOf(titles).join(" ")).toBe(ids));

test("a chosen id comes first, and the address that such a heading had before still leads to it", () => {
  expect(idsOf(["Own", "A {#own}", "B {#own}", "C {#map}", "H<sub>2</sub>O", "`{#code}`"]).join(" ")).toBe(
    "own-1 own a-own own-2 b-own map-1 c-map h2o hsub2subo code",
  );
});
