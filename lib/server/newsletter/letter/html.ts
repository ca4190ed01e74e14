// Every style is inline, since some mail programs drop a style sheet.
import { type Element, isElement, type Node } from "@/lib/htmlToMarkdown/tree";
import type { Direction } from "@/lib/language";
import { escapeHtml } from "@/lib/markdown/html";
import { quoteStyle, SANS } from "../../mail/layout";
import { NOTE_MARK } from "./tree";

const COLUMN_WIDTH = 600;
const MONO = "Menlo,Consolas,monospace";
const RULE = "1px solid #b9b3a8";
const heading = (size: number) => `margin:1.5em 0 .5em;font-size:${size}px;line-height:1.25`;

/** Those with no style of their own cost no bytes of the little that Gmail shows. */
const STYLES: Record<string, string> = {
  h1: heading(25),
  h2: heading(23),
  h3: heading(20),
  h4: heading(18),
  h5: heading(18),
  h6: heading(18),
  a: "color:inherit",
  pre: `padding:12px;background:#f1efe9;font:14px/1.5 ${MONO};white-space:pre-wrap;direction:ltr;text-align:left`,
  code: `font:.85em ${MONO}`,
  hr: `margin:2em 0;border:0;border-top:${RULE}`,
  img: "max-width:100%;height:auto",
  figure: "margin:1.5em 0;text-align:center",
  figcaption: `font:14px/1.5 ${SANS}`,
  table: `margin:1em 0;border-collapse:collapse;font:15px/1.4 ${SANS}`,
  th: `padding:6px 10px;border-bottom:${RULE};text-align:start`,
  td: `padding:6px 10px;border-bottom:${RULE}`,
  formula: "display:block;margin:1em 0;text-align:center",
  [NOTE_MARK]: "line-height:0",
};

/** Elements that some mail programs strip with their styles. */
const PLAINER: Record<string, string> = { figure: "div", figcaption: "div", formula: "span", [NOTE_MARK]: "sup" };
const EMPTY = /^(br|hr|img)$/;

function styleOf(tag: string, direction: Direction, parent?: string): string | undefined {
  if (parent === "pre") return "font:inherit";
  return tag === "blockquote" ? quoteStyle(direction) : STYLES[tag];
}

function attributesOf({ tag, attributes }: Element, direction: Direction, parent?: string): string {
  const { href, src, alt, start, width, dir, style } = attributes;
  const kept = {
    href,
    src,
    alt,
    start,
    dir,
    // Outlook takes no notice of max-width.
    width: width && String(Math.min(Number(width), COLUMN_WIDTH)),
    style: [styleOf(tag, direction, parent), style].filter(Boolean).join(";") || undefined,
  };
  return Object.entries(kept)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escapeHtml(value)}"`))
    .join("");
}

export function toHtml(nodes: Node[], direction: Direction, parent?: string): string {
  let html = "";
  for (const node of nodes) {
    if (!isElement(node)) html += escapeHtml(node);
    else {
      const tag = PLAINER[node.tag] ?? node.tag;
      const rest = EMPTY.test(tag) ? "" : `${toHtml(node.children, direction, node.tag)}</${tag}>`;
      html += `<${tag}${attributesOf(node, direction, parent)}>${rest}`;
    }
  }
  return html;
}

export const coverHtml = (address: string, description: string) =>
  `<img src="${escapeHtml(address)}" alt="${escapeHtml(description)}" width="${COLUMN_WIDTH}" style="display:block;margin-top:24px;width:100%;height:auto">`;

export function notesHtml(notes: [string, Node[]][], direction: Direction): string {
  if (notes.length === 0) return "";
  const items = notes.map(([number, text]) => `<li value="${number}">${toHtml(text, direction)}</li>\n`);
  return `<hr style="${STYLES.hr}">\n<ol style="font-size:15px">\n${items.join("")}</ol>\n`;
}
