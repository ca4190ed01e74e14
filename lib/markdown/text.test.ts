import { expect, test } from "vitest";
import { renderPlain } from "./render";
import { excerptText, plainText, searchText } from "./text";

test.each([
  ["# Title\n\nOne.\n\n```\ncode\n```\n\na|b\n-|-\n\n> Two `x`.", "One. Two x."],
  ["It was ~~awful~~ fine ~~really~~.", "It was fine."],
  ["Buy:\n\n- milk\n- eggs\n\n“Done.”\n\nYes", "Buy: milk · eggs · “Done.” Yes"],
  ["# Only\n\n## headings", "Only · headings"],
  ["![A cat](a.png)", "A cat"],
  ["    x = 1\n    y = 2", "x = 1 y = 2"],
])("the excerpt of %j is %j", (source, excerpt) => expect(excerptText(source)).toBe(excerpt));

test("the text for search has images' descriptions", () => {
  expect(searchText("A [![red *fox*](a.png)](/x) ran.\n\n![owl][o]\n\n[o]: b.png")).toBe("A ran.\nred fox\nowl");
});

test.each([
  ["我们\n喜欢", "我们喜欢"],
  ["**我们**\n[喜欢](/x)", "我们喜欢"],
  ["です。\nNode は\n“𠮷”\nだ", "です。Node は“𠮷”だ"],
  ["我们\nNode", "我们\nNode"],
  ["한국\n사람", "한국\n사람"],
  ["“a”\n“b”", "“a”\n“b”"],
  ["我们\\\n喜欢", "我们\n喜欢"],
])("the line break in %j gives %j", (source, text) => expect(plainText(source)).toBe(text));

test.each(["**「大事」**です", "これは**大事。**です", "**중요(重要)**합니다"])("%s is bold", (source) => {
  expect(renderPlain(source)).toMatch(/^[^*]*<strong>[^*]*$/);
});
