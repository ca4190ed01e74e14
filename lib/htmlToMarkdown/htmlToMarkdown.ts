import { writeCode } from "./code";
import { destination, escapeText } from "./escape";
import { type Format, formatOf, inScript, isHidden } from "./format";
import { type Run, writeLine } from "./inline";
import { type Block, joinBlocks, statedLevel, wordListPlace } from "./lists";
import { gridOf, writeTable } from "./tables";
import { type Element, findInside, hasClass, isElement, type Node, parseHtml } from "./tree";

export interface Options {
  /** Replaces the address of a link or image. One that then is not a web, mail or relative address is left out. */
  address?: (address: string) => string;
  /** Gives an image an address that is written as it is, or nothing to leave the image to `address`. */
  image?: (address: string) => string | undefined;
  /** The text between the tags is Markdown already, and is not escaped. */
  holdsMarkdown?: boolean;
}

const BLOCKS = new Set(
  `address article aside blockquote caption center dd details div dl dt fieldset figcaption figure footer form
   header li main nav ol p pre section summary table td th tr ul`.split(/\s+/),
);
const PLAYERS = new Map(Object.entries({ video: "Video", audio: "Audio", iframe: "", embed: "" }));
/** Quotes and lists nested deeper are flattened. */
const MAX_NESTING = 10;
const MAX_LIST_START = 99_999_999;

/** Gathers the blocks of one container: the whole document, a quote, a list item or a cell. */
class Container {
  private readonly blocks: Block[] = [];
  private readonly lines: string[] = [];
  private runs: Run[] = [];

  constructor(
    private readonly options: Options,
    private readonly nesting: number,
    /** A heading or a cell: all that it holds goes on one line. */
    private readonly oneLine = false,
  ) {}

  read(nodes: Node[], format: Format): Block[] {
    for (const node of nodes) this.add(node, format);
    this.endParagraph();
    return this.blocks;
  }

  private add(node: Node, inherited: Format): void {
    if (!isElement(node)) return this.addText(node, inherited);
    if (isHidden(node)) return;
    const { tag, attributes } = node;
    const format = formatOf(node, inherited);
    if (tag === "br") return this.endLine();
    if (tag === "img") return this.addImage(node, format);
    if (PLAYERS.has(tag)) return this.addPlayer(node);
    if (tag === "input" && attributes.type === "checkbox") {
      this.runs.push({ text: attributes.checked === undefined ? "[ ] " : "[x] ", ready: true });
    }
    if (tag === "a") format.link = this.target(attributes.href, attributes.title);
    if (!this.oneLine && this.addStructure(node, format)) return;
    const isBlock = BLOCKS.has(tag) || /^h[1-6r]$/.test(tag);
    if (isBlock) this.endParagraph();
    if (tag === "q") this.addText("“", format);
    for (const child of node.children) this.add(child, format);
    if (tag === "q") this.addText("”", format);
    if (isBlock) this.endParagraph();
  }

  /** Adds an element that has a block of its own kind in Markdown, or returns false. */
  private addStructure(element: Element, format: Format): boolean {
    const { tag } = element;
    const mayNest = this.nesting < MAX_NESTING;
    const wordItem = mayNest && tag === "p" && wordListPlace(element);
    const grid = tag === "table" && gridOf(element);
    const heading = hasClass(element, /^MsoTitle$/) ? "1" : /^h([1-6])$/.exec(tag)?.[1];
    if (heading) {
      const text = this.lineOf(element, format, true).replace(/(?<=^| )#+$/, "\\$&");
      this.addBlock(text && `${"#".repeat(Number(heading))} ${text}`);
    } else if (tag === "hr") this.addBlock("---");
    else if (tag === "pre" && !hasClass(element, /verse|poem/)) this.addBlock(writeCode(element));
    else if (tag === "blockquote" && mayNest) {
      const quoted = joinBlocks(this.blocksOf(element.children, format));
      this.addBlock(quoted && `> ${quoted.replace(/\n(?=.)/g, "\n ").replaceAll("\n", "\n>")}`);
    } else if ((tag === "ul" || tag === "ol") && mayNest) this.addList(element, format, 1);
    else if (wordItem) this.addBlock({ ...wordItem, blocks: this.blocksOf(element.children, format) });
    else if (grid) {
      this.addBlock(writeTable(grid, (cell) => this.lineOf(cell, format)));
      for (const child of element.children) if (isElement(child) && child.tag === "caption") this.add(child, format);
    } else return false;
    return true;
  }

  private addList(list: Element, format: Format, level: number): void {
    const start = Math.min(MAX_LIST_START, Math.max(1, parseInt(list.attributes.start ?? "") || 1));
    for (const child of list.children) {
      if (!isElement(child)) this.addText(child, format);
      else if (isHidden(child)) continue;
      else if (child.tag === "ul" || child.tag === "ol") this.addList(child, format, Math.min(level + 1, MAX_NESTING));
      else if (child.tag !== "li") this.add(child, format);
      else {
        const blocks = this.blocksOf(child.children, formatOf(child, format));
        this.addBlock({ level: statedLevel(child) ?? level, number: list.tag === "ol" ? start : undefined, blocks });
      }
    }
  }

  private blocksOf(nodes: Node[], format: Format): Block[] {
    return new Container(this.options, this.nesting + 1).read(nodes, format);
  }

  private lineOf(element: Element, format: Format, isBoldAlready = false): string {
    const line = new Container(this.options, this.nesting, true);
    for (const child of element.children) line.add(child, format);
    return writeLine(isBoldAlready ? line.runs.map((run) => ({ ...run, bold: false })) : line.runs, false);
  }

  private addText(text: string, format: Format): void {
    const lines = format.keepsLines || this.options.holdsMarkdown ? text.split("\n") : [text];
    for (const [index, line] of lines.entries()) {
      if (index > 0) this.endLine(format.keepsLines ? "  " : "");
      // Editors use no-break spaces as padding. One between two words is meant.
      const spaced = line.replace(/\s+/g, (gap, at) =>
        gap.length === 1 && gap > " " && at > 0 && at < line.length - 1 ? gap : " ",
      );
      this.runs.push({ ...format, text: inScript(spaced, format.script), ready: this.options.holdsMarkdown });
    }
  }

  private addImage(image: Element, format: Format): void {
    const { alt = "", src, title, "data-src": lazySrc, width, height } = image.attributes;
    if (width === "1" && height === "1") return;
    if (hasClass(image, /^(emoji|wp-smiley)$/)) return this.addText(alt, format);
    const address = (lazySrc ?? src ?? "").trim();
    const given = this.options.image?.(address);
    const target = given ? destination(given, title) : this.target(address, title);
    if (!target) return this.addText(alt, format);
    const label = escapeText(alt.replace(/\s+/g, " ").trim(), true);
    this.runs.push({ link: format.link, text: `![${label}](${target})`, ready: true });
  }

  /** Markdown embeds nothing but images, so a player becomes a link to what it played. */
  private addPlayer(player: Element): void {
    const source = player.attributes.src ?? findInside(player, ({ tag }) => tag === "source")?.attributes.src;
    const link = this.target(source);
    if (!link) return;
    this.endParagraph();
    this.runs.push({ link, text: player.attributes.title?.replace(/\s+/g, " ") || PLAYERS.get(player.tag) || link });
    this.endParagraph();
  }

  private target(written: string | undefined, title?: string): string | undefined {
    const given = written?.replace(/[\t\n\r]/g, "").trim();
    // A place in the page leads nowhere once the page's ids are gone.
    if (!given || given.startsWith("#")) return undefined;
    const address = this.options.address?.(given) ?? given;
    const isSafe = /^(https?|mailto|tel|ftp):/i.test(address) || !/^[^/?#]*:/.test(address);
    return isSafe ? destination(address, title) : undefined;
  }

  /** Two breaks in a row end the paragraph. `ending` makes the break a hard one. */
  private endLine(ending = "  "): void {
    if (this.oneLine) return this.addText(" ", {});
    const line = writeLine(this.runs, true);
    this.runs = [];
    if (line) this.lines.push(line + ending);
    else if (this.lines.length) this.blocks.push(this.lines.splice(0).join("\n").trimEnd());
  }

  private endParagraph(): void {
    this.endLine();
    this.endLine();
  }

  private addBlock(block: Block): void {
    this.endParagraph();
    if (typeof block === "string" ? block : block.blocks.length) this.blocks.push(block);
  }
}

/**
 * Turns HTML from a web page, a word processor or WordPress into Markdown with no HTML left in it.
 * It runs in the browser and on the server. Only HTML nested thousands deep is refused.
 */
export function htmlToMarkdown(html: string, options: Options = {}): string {
  return joinBlocks(new Container(options, 0).read(parseHtml(html), {}));
}
