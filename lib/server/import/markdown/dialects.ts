// What kramdown and Goldmark add to Markdown, and a post here would show as stray signs.
import { inScript } from "@/lib/htmlToMarkdown/format";

const FOOTNOTE = /\[\^([^\s[\]]{1,100})\]/g;
const FOOTNOTE_TEXT = /^ {0,3}\[\^([^\s[\]]{1,100})\]:[ \t]*/gm;

/** Footnotes become raised numbers, in the order in which the text calls them, and their texts paragraphs. */
function numberFootnotes(text: string): string {
  const defined = new Set(Array.from(text.matchAll(FOOTNOTE_TEXT), ([, label]) => label));
  const numbers = new Map<string, string>();
  function numberOf(label: string): string {
    if (!numbers.has(label)) numbers.set(label, inScript(String(numbers.size + 1), "super"));
    return numbers.get(label)!;
  }
  return text
    .replace(FOOTNOTE, (call, label, at) => {
      const isDefinition = text[at + call.length] === ":" && /(^|\n) {0,3}$/.test(text.slice(Math.max(0, at - 4), at));
      if (isDefinition || !defined.has(label)) return call;
      return (
        (text[at - 1] === "]" && /\[\^[^[\]]*\]$/.test(text.slice(Math.max(0, at - 104), at)) ? " " : "") +
        numberOf(label)
      );
    })
    .replace(FOOTNOTE_TEXT, (_, label, at, whole) => `${whole[at - 2] === "\n" ? "" : "\n"}${numberOf(label)} `);
}

/** The later paragraphs of a footnote are indented, which would make them code. */
export function unindentFootnotes(text: string): string {
  let isInside = false;
  return text.replace(/^.+/gm, (line) => {
    const indent = /^(?: {4}|\t)/.exec(line)?.[0];
    if (!indent) isInside = line.search(FOOTNOTE_TEXT) === 0;
    return isInside ? line.slice(indent?.length) : line;
  });
}

export const withoutDialects = (text: string) =>
  numberFootnotes(
    text
      .replace(/^(?:[*-]|1\.) .*\n\{:\s*toc\s*\}[ \t]*$\n?/gm, "")
      .replace(/^[ >]*\{:[^{}\n]*\}[ \t]*$\n?|\{:(?:[ .#:/]|\w+=)[^{}\n]*\}/gm, "")
      .replace(/^(#{1,6} .*) \{[#.][^{}\n]*\}[ \t]*$/gm, "$1"),
  );
