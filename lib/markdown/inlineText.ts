import type { Token } from "markdown-it";
import type { Range } from "../wordAge";
import { Finder } from "./finder";
import { formulaOf } from "./formulas";
import { softBreakText } from "./lineBreaks";
import { isAutolink } from "./links";
import { makeText, offsetAfter } from "./tokens";

/** The text of one block, and where it came from. */
export interface InlineText {
  /** What a reader sees of it, with straight quotes, and one letter for each formula. */
  text: string;
  /** Its inline tokens. Their `content` in order, but for that of images, makes up the text. */
  children: Token[];
  /** For each unit of the text, its offset in the source. */
  offsets: Int32Array;
  /** The parts of the text that typography must leave alone: code, keys, addresses and escaped characters. */
  literal: Range[];
  /** By its place in the text, each formula's token, and the offsets in the source of its TeX other than spaces. */
  formulas: Map<number, { token: Token; offsets: Int32Array }>;
}

const isText = ({ type }: Token) => type === "text" || type === "text_special" || type === "softbreak";

/** Gives an image's description the one kind of text token that markdown-it renders there. */
function plainDescription({ children }: Token): void {
  for (const child of children ?? []) {
    if (child.type === "text_special") child.type = "text";
    if (child.type === "formula" || child.type === "note_mark" || child.type === "tag") makeText(child);
    plainDescription(child);
  }
}

/**
 * Reads a parsed inline token, given the offset in the source of each unit of its content.
 * Also joins neighbouring text tokens, so that one span can cover them.
 */
export function inlineText(inline: Token, contentOffsets: Int32Array): InlineText {
  const finder = new Finder(inline.content);
  const all = inline.children!;
  // No entity is shorter than its text, so the text is never longer than the content.
  const offsets = new Int32Array(inline.content.length);
  const result: InlineText = { text: "", children: [], offsets, literal: [], formulas: new Map() };
  let keys = 0;
  for (const [index, child] of all.entries()) {
    const at = result.text.length;
    if (child.type === "softbreak") child.content = softBreakText(all, index);
    if (child.type === "hardbreak") child.content = "\n";
    if (child.type === "image") plainDescription(child);
    if (child.type === "checkbox") finder.skip("]");
    if (child.tag === "kbd") keys += child.nesting;
    finder.skipTo(offsetAfter(child));
    const content = child.type === "image" ? "" : child.content;
    if (child.type === "formula") {
      const { tex, from } = formulaOf(child);
      const own = contentOffsets.slice(from, from + tex.length).filter((_, unit) => tex.charCodeAt(unit) > 32);
      result.formulas.set(at, { token: child, offsets: own });
      offsets[at] = from + tex.search(/\S/);
    }
    // An entity takes the age of the last letter of its name.
    else if (child.info === "entity") offsets.fill(finder.skip(child.markup) - 2, at, at + content.length);
    else finder.locate(content, offsets, at);
    result.text += content;
    if (keys > 0 || child.type === "code_inline" || child.type === "text_special" || isAutolink(all[index - 1]))
      result.literal.push({ from: at, to: at + content.length });

    const previous = result.children.at(-1);
    if (isText(child) && previous?.type === "text") {
      previous.content += content;
      continue;
    }
    if (isText(child)) child.type = "text";
    result.children.push(child);
  }
  inline.children = result.children;
  for (let index = 0; index < result.text.length; index++) offsets[index] = contentOffsets[offsets[index]!] ?? 0;
  return result;
}
