import MarkdownIt, { type Token } from "markdown-it";
import { softBreakText } from "./lineBreaks";
import { lineStarts, offsetAfter } from "./parser";

/** A block that holds text: a paragraph, a heading, a table cell or some code. */
export interface Leaf {
  kind: "paragraph" | "heading" | "cell" | "code";
  isQuoted: boolean;
  /** What a reader sees of it. */
  text: string;
  /** The tokens whose `content`, in order, makes up the text. */
  tokens: Token[];
  /** All its inline tokens, with those for markup and images. */
  children: Token[];
  /** For each unit of the text, its offset in the post. */
  offsets: Int32Array;
}

/**
 * Finds in `source` each character of texts that were taken from it in order.
 * markdown-it gives no offsets, but all that it drops, other than what `skipTo` passes over, is punctuation
 * and whitespace. So the next equal letter is always the right one.
 */
class Finder {
  private cursor = 0;

  constructor(private readonly source: string) {}

  skipTo(offset = 0): void {
    this.cursor = Math.max(this.cursor, offset);
  }

  /** Passes over the next `text`, and gives the offset after it. */
  skip(text: string): number {
    return (this.cursor = this.source.indexOf(text, this.cursor) + text.length);
  }

  locate(text: string, offsets: Int32Array, first: number): void {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      // Whitespace may have been made from other whitespace, so it is not looked for.
      if (code > 32)
        while (this.cursor < this.source.length && this.source.charCodeAt(this.cursor) !== code) this.cursor++;
      offsets[first + index] = code > 32 ? this.cursor++ : this.cursor;
    }
  }
}

const isText = ({ type }: Token) => type === "text" || type === "text_special" || type === "softbreak";

/** Gives an image's description the one kind of text token that markdown-it renders there. */
function plainDescription({ children }: Token): void {
  for (const child of children ?? []) {
    if (child.type === "text_special") child.type = "text";
    plainDescription(child);
  }
}

/** Also joins neighbouring text tokens, so that one span can cover them. */
function inlineLeaf(inline: Token, contentOffsets: Int32Array): Omit<Leaf, "kind" | "isQuoted"> {
  const finder = new Finder(inline.content);
  // No entity is shorter than its text, so the text is never longer than the content.
  const offsets = new Int32Array(inline.content.length);
  const children: Token[] = [];
  const tokens: Token[] = [];
  let text = "";
  for (const [index, child] of inline.children!.entries()) {
    if (child.type === "softbreak") child.content = softBreakText(inline.children!, index);
    if (child.type === "hardbreak") child.content = "\n";
    if (child.type === "image") plainDescription(child);
    if (child.type === "checkbox") finder.skip("]");
    finder.skipTo(offsetAfter(child));
    const content = child.type === "image" ? "" : child.content;
    // An entity takes the age of the last letter of its name.
    if (child.info === "entity") offsets.fill(finder.skip(child.markup) - 2, text.length, text.length + content.length);
    else finder.locate(content, offsets, text.length);
    text += content;

    const previous = children.at(-1);
    if (isText(child) && previous?.type === "text") {
      previous.content += content;
      continue;
    }
    if (isText(child)) child.type = "text";
    children.push(child);
    if (content || child.type === "text") tokens.push(child);
  }
  inline.children = children;
  for (let index = 0; index < text.length; index++) offsets[index] = contentOffsets[offsets[index]!] ?? 0;
  return { text, tokens, children, offsets };
}

/** Turns a list item's opening `[ ]` or `[x]` into a token of its own. */
function markTask(item: Token, inline: Token): void {
  const box = /^\[[ xX]\](?=[ \t\n])/.exec(inline.content)?.[0];
  const first = inline.children![0];
  if (!box || first?.type !== "text" || !first.content.startsWith(box)) return;
  first.content = first.content.slice(box.length);
  const token = new MarkdownIt.Token("checkbox", "input", 0);
  token.markup = box;
  inline.children!.unshift(token);
  item.attrSet("class", "task");
}

const KINDS: Record<string, Leaf["kind"]> = { paragraph_open: "paragraph", heading_open: "heading" };

/** The leaves of a parsed post, each with the way back from its text to the source. */
export function leavesOf(source: string, blocks: Token[]): Leaf[] {
  const lines = lineStarts(source);
  const finder = new Finder(source);
  const leaves: Leaf[] = [];
  let quotes = 0;
  blocks.forEach((token, index) => {
    if (token.tag === "blockquote") quotes += token.nesting;
    const isQuoted = quotes > 0;
    if (token.map) finder.skipTo(lines[token.map[0] + (token.type === "fence" ? 1 : 0)]);
    if (token.type === "list_item_open") finder.skip(token.info + token.markup);
    if (!token.content) return;
    const offsets = new Int32Array(token.content.length);
    finder.locate(token.content, offsets, 0);
    if (token.type !== "inline") {
      const kind = token.type === "source" ? "paragraph" : "code";
      return void leaves.push({ kind, isQuoted, text: token.content, tokens: [token], children: [token], offsets });
    }
    const item = blocks[index - 2];
    if (item?.type === "list_item_open" && blocks[index - 1]!.type === "paragraph_open") markTask(item, token);
    leaves.push({ kind: KINDS[blocks[index - 1]!.type] ?? "cell", isQuoted, ...inlineLeaf(token, offsets) });
  });
  return leaves;
}
