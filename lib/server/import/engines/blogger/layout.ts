// Blogger's editor has no way to mark code but a font, and puts each line in a <div> of its own.
import {
  type Element,
  element,
  findInside,
  hasClass,
  isElement,
  type Node,
  styleOf,
  textOf,
} from "@/lib/htmlToMarkdown/tree";

const BLOCK = /^(?:div|p|h\d|[ou]l|li|table|blockquote|pre|hr|img|iframe|embed|script)$/;
/** A longer line is taken for a paragraph. */
const MAX_LINE = 120;

const isBlank = (node: Node) => !isElement(node) && !node.trim();
const isBreak = (node: Node) => isElement(node) && node.tag === "br";
const isInline = (each: Element) => !findInside(each, ({ tag }) => BLOCK.test(tag));

/** How many characters that are not spaces a node has, and how many of them are in a typewriter's font. */
type Count = [all: number, code: number];

function count(node: Node, inherited: boolean, counts: Map<Node, Count>): Count {
  if (!isElement(node)) return [node.replace(/\s/g, "").length, inherited ? node.replace(/\s/g, "").length : 0];
  const font = styleOf(node, "font-family") ?? node.attributes.face;
  const isCode = font === undefined ? inherited : /courier|mono|consol/i.test(font);
  const total: Count = [0, 0];
  for (const child of node.children) {
    const [all, code] = count(child, isCode, counts);
    [total[0], total[1]] = [total[0] + all, total[1] + code];
  }
  counts.set(node, total);
  return total;
}

/** In a <pre>, the line ends of the HTML would count, and runs of spaces too. */
function asPreformatted(node: Node): Node {
  if (!isElement(node)) return node.replace(/^\n+|(?<!\n)\n+$/g, "").replace(/[ \n]+/g, " ");
  return { ...node, children: node.children.map(asPreformatted) };
}

function rewriteCode(parent: Element, isCode: (node: Node) => boolean): void {
  if (/^(?:pre|code|h\d)$/.test(parent.tag)) return;
  const nodes: Node[] = [];
  for (let at = 0; at < parent.children.length;) {
    const child = parent.children[at]!;
    if (!isCode(child)) {
      if (isElement(child)) rewriteCode(child, isCode);
      nodes.push(child);
      at++;
      continue;
    }
    let end = at + 1;
    for (let next = end; next < parent.children.length; next++) {
      const each = parent.children[next]!;
      if (isCode(each)) end = next + 1;
      else if (textOf(each).trim() || (isElement(each) && findInside(element("", [each]), ({ tag }) => tag === "img")))
        break;
    }
    const run = element("", parent.children.slice(at, end));
    const hasLines = !isInline(run) || findInside(run, isBreak);
    nodes.push(hasLines ? element("pre", run.children.map(asPreformatted)) : element("code", run.children));
    at = end;
  }
  parent.children = nodes;
}

/** Makes code of what is in a typewriter's font, unless that is the font of the whole post. */
export function recogniseCodeFont(root: Element): void {
  const counts = new Map<Node, Count>();
  const [all, code] = count(root, false, counts);
  if (code === 0 || code > all * 0.9) return;
  rewriteCode(root, (node) => {
    const [all, code] = counts.get(node) ?? [0, 0];
    const holdsMore = () =>
      findInside(element("", [node]), ({ tag }) =>
        /^(?:img|iframe|pre|code|table|t[rdh]|tbody|[ou]l|li|h\d)$/.test(tag),
      );
    return all > 0 && all === code && !holdsMore();
  });
}

function isLine(node: Node): boolean {
  if (!isElement(node) || node.tag !== "div" || hasClass(node, /^separator$/) || node.attributes.id || !isInline(node))
    return false;
  const { length } = textOf(node).trim();
  return length > 0 && length <= MAX_LINE && !(parseFloat(styleOf(node, "margin-bottom") ?? "") >= 1);
}

/** Joins short lines that had no gap between them, as in a poem or an address, into one paragraph. */
export function joinLines(parent: Element): void {
  if (parent.tag === "pre") return;
  const nodes: Node[] = [];
  let paragraph: Element | undefined;
  for (const child of parent.children) {
    if (isElement(child) && isLine(child)) {
      if (paragraph) paragraph.children.push(element("br"));
      else nodes.push((paragraph = element("p")));
      // A break at the end of a line shows as nothing.
      const last = child.children.findLast((each) => !isBlank(each));
      paragraph.children.push(
        element(
          "span",
          child.children.filter((each) => each !== last || !isBreak(each)),
          child.attributes,
        ),
      );
    } else if (!paragraph || !isBlank(child)) {
      paragraph = undefined;
      if (isElement(child)) joinLines(child);
      nodes.push(child);
    }
  }
  parent.children = nodes;
}
