import type { Token } from "markdown-it";
import type { Range } from "../wordAge";
import { Finder } from "./finder";
import { inlineText, type InlineText } from "./inlineText";
import { lineStarts } from "./parser";
import { hiddenBy, newToken } from "./tokens";

/** A block that holds text. Its `offsets` are in the post. */
export interface Leaf extends InlineText {
  kind: "paragraph" | "heading" | "title" | "cell" | "figure" | "code";
  isQuoted: boolean;
  /** The block token that it was made from. */
  block: Token;
}

const KINDS: Record<string, Leaf["kind"]> = {
  paragraph_open: "paragraph",
  heading_open: "heading",
  callout_title_open: "title",
  summary_open: "title",
  figure_open: "figure",
};

/** Turns a list item's opening `[ ]` or `[x]` into a token of its own. */
function markTask(item: Token, inline: Token): void {
  const box = /^\[[ xX]\](?=[ \t\n])/.exec(inline.content)?.[0];
  const first = inline.children![0];
  if (!box || first?.type !== "text" || !first.content.startsWith(box)) return;
  first.content = first.content.slice(box.length);
  inline.children!.unshift(newToken("checkbox", "input", 0, { markup: box }));
  item.attrSet("class", "task");
}

function verbatim(block: Token, offsets: Int32Array): InlineText {
  const whole: Range = { from: 0, to: offsets.length };
  return { text: block.content, children: [block], offsets, literal: [whole], formulas: new Map() };
}

/** The leaves of a parsed post in the order of its source, each with the way back from its text to the source. */
export function leavesOf(source: string, blocks: Token[]): Leaf[] {
  const lines = lineStarts(source);
  const finder = new Finder(source);
  const leaves: Leaf[] = [];
  /** The quotes that are open. A callout has its kind as `info`. */
  const quotes: Token[] = [];
  blocks.forEach((block, index) => {
    const { type, map, content } = block;
    if (type === "blockquote_open") quotes.push(block);
    if (type === "blockquote_close") quotes.pop();
    if (map) finder.skipTo(lines[map[0] + (type === "fence" ? 1 : 0)]);
    finder.skip(type === "list_item_open" ? block.info + block.markup : (hiddenBy(block) ?? ""));
    if (!content) return;
    const offsets = new Int32Array(content.length);
    finder.locate(content, offsets, 0);
    const isQuoted = quotes.some(({ info }) => !info);
    if (type !== "inline")
      return void leaves.push({
        kind: type === "source" ? "paragraph" : "code",
        isQuoted,
        block,
        ...verbatim(block, offsets),
      });
    const [item, opening] = [blocks[index - 2], blocks[index - 1]!];
    if (item?.type === "list_item_open" && opening.type === "paragraph_open") markTask(item, block);
    leaves.push({ kind: KINDS[opening.type] ?? "cell", isQuoted, block, ...inlineText(block, offsets) });
  });
  return leaves;
}
