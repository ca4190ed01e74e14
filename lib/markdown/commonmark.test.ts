// The examples of the CommonMark specification, by John MacFarlane (CC BY-SA 4.0), from the commonmark-spec package.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { importedText } from "../wordAge";
import { DraftRenderer } from "./draftRenderer";
import { layOut, renderPlain } from "./render";
import { replaceAges } from "./testRendering";

type Example = { markdown: string; html: string; number: number };
const examples = (createRequire(import.meta.url)("commonmark-spec").tests as Example[]).map((example) => ({
  ...example,
  markdown: example.markdown.replaceAll("→", "\t"),
  html: example.html.replaceAll("→", "\t"),
}));

/** Without our own attributes and colours, with a caption as a title, and without the differences that no browser shows. */
const normal = (html: string) =>
  html
    .replace(/<span class="code-\w+">|<\/span>/g, "")
    .replace(/<figure[^>]*>(<img[^>]*)><figcaption>(.*?)<\/figcaption><\/figure>/g, '<p>$1 title="$2"></p>')
    .replace(/ dir="auto"| id="[^"]*"| loading="lazy"| \/(?=>)/g, "")
    .replaceAll("<blockquote>\n</blockquote>", "<blockquote></blockquote>");

/** The specification passes raw HTML through, and has no links without angle brackets. */
function differsOnPurpose({ markdown, html }: Example): boolean {
  const tags = markdown.match(/<[a-zA-Z/!?][^\s>]*/g) ?? [];
  return tags.some((tag) => html.includes(tag)) || /(?<!<a href[^<]*)(?:https?:\/\/|\w@\w+\.)/.test(html);
}

test("renders every example that has no raw HTML or bare address as the specification does", () => {
  const plain = examples.filter((example) => !differsOnPurpose(example));
  expect(plain.length).toBeGreaterThan(560);
  for (const { markdown, html, number } of plain)
    expect.soft(normal(renderPlain(markdown)), `${number}`).toBe(normal(html));
});

test("lets no example's raw HTML through", () => {
  const ours =
    /<\/?(?:p|h[1-6]|ul|ol|li|em|strong|s|code|pre|blockquote|br|hr|a|img|figure|figcaption|span)(?: (?:dir|id|href|src|alt|title|start|loading|class)="[^"<>]*")*>/g;
  for (const { markdown, number } of examples)
    expect.soft(renderPlain(markdown).replace(ours, ""), `${number}`).not.toContain("<");
});

test("gives the plain rendering of every example once the spans are taken out", () => {
  for (const { markdown, number } of examples) {
    const html = layOut(importedText(markdown)).html((_, index) => `class="age${index}"`);
    expect.soft(replaceAges(html), `${number}`).toBe(renderPlain(markdown));
  }
});

test("renders every example block by block as it does whole", async () => {
  for (const { markdown, number } of examples) {
    const parts = (await new DraftRenderer().update({ from: 0, to: 0, insert: importedText(markdown) }, false)).blocks;
    expect.soft(replaceAges(parts.join("")), `${number}`).toBe(renderPlain(markdown));
  }
});
