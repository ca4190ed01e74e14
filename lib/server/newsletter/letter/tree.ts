// A post's HTML, made over for a mail: what a mail program cannot show or do is replaced or left out.
import { type Element, hasClass, isElement, type Node, parseHtml } from "@/lib/htmlToMarkdown/tree";

export interface Body {
  blocks: Node[];
  /** The text of each footnote, by its number. */
  notes: Map<string, Node[]>;
}

/** The tag of a footnote's mark. Its one child is the number. */
export const NOTE_MARK = "note-mark";

const element = (tag: string, children: Node[]): Element => ({ tag, attributes: {}, children });

function simplify(node: Node, notes: Body["notes"]): Node[] {
  if (!isElement(node)) return [node];
  const { tag, attributes } = node;
  // A mail cannot be trusted to scroll to a place in itself.
  if (hasClass(node, /^(footnote-back|contents)$/)) return [];
  if (tag === "input") return ["checked" in attributes ? "☑" : "☐"];
  const children = node.children.flatMap((child) => simplify(child, notes));
  const number = tag === "li" && /^fn:(\d+)$/.exec(attributes.id ?? "")?.[1];
  if (number) notes.set(number, children);
  if (hasClass(node, /^footnotes$/)) return [];
  if (hasClass(node, /^footnote-mark$/)) return [element(NOTE_MARK, (children[0] as Element).children)];
  if (hasClass(node, /^formula$/)) return [element("formula", children)];
  if (tag === "summary") return [element("p", [element("strong", children)])];
  if (tag === "details" || tag === "span" || (tag === "a" && !attributes.href)) return children;
  return [{ tag, attributes, children }];
}

export function parseBody(html: string): Body {
  const notes: Body["notes"] = new Map();
  return { blocks: parseHtml(html).flatMap((node) => simplify(node, notes)), notes };
}

/** The footnotes that some blocks refer to, directly or through other notes, in the order of their numbers. */
export function notesOf(blocks: Node[], notes: Body["notes"]): [number: string, text: Node[]][] {
  const found = new Map<string, Node[]>();
  const unread = [...blocks];
  for (let node; (node = unread.pop()) !== undefined;) {
    if (!isElement(node)) continue;
    const number = node.tag === NOTE_MARK ? String(node.children[0]) : undefined;
    const text = number && !found.has(number) ? notes.get(number) : undefined;
    if (text) found.set(number!, text);
    for (const child of text ?? node.children) unread.push(child);
  }
  return [...found].sort(([a], [b]) => Number(a) - Number(b));
}
