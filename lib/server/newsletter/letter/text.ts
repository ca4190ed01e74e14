// A post as the plain-text part of a mail. Lines are not wrapped: the reader's program does that.
import { type Element, isElement, type Node, textOf } from "@/lib/htmlToMarkdown/tree";
import { NOTE_MARK } from "./tree";

const BLOCK = /^(p|h\d|blockquote|pre|ul|ol|hr|table|figure|figcaption|div|section)$/;
const AROUND: Record<string, [string, string]> = {
  em: ["_", "_"],
  strong: ["*", "*"],
  s: ["~~", "~~"],
  del: ["~~", "~~"],
  code: ["`", "`"],
  sup: ["^", ""],
  formula: ["\n    ", "\n"],
  [NOTE_MARK]: ["[", "]"],
};

const childElements = ({ children }: Element) => children.filter(isElement);

/** Puts `first` before the first line, and as many spaces before the others. */
const hang = (first: string, text: string) => first + text.replace(/\n(?=.)/g, `\n${" ".repeat(first.length)}`);

function inline(node: Node): string {
  if (!isElement(node)) return node.replaceAll("\n", " ");
  const { tag, attributes, children } = node;
  if (tag === "br") return "\n";
  const text = line(children);
  if (tag === "img") {
    const address = /^https?:/.test(attributes.src ?? "") && `<${attributes.src}>`;
    return [attributes.alt && `[${attributes.alt}]`, address].filter(Boolean).join(" ");
  }
  if (tag === "a") return attributes.href!.replace(/^mailto:/, "") === text ? text : `${text} <${attributes.href}>`;
  const [before, after] = AROUND[tag] ?? ["", ""];
  return before + text + after;
}

const line = (nodes: Node[]) =>
  nodes
    .map(inline)
    .join("")
    .replace(/\n (?! )/g, "\n");

function list(node: Element): string {
  const start = Number(node.attributes.start ?? 1);
  const items = childElements(node).map((item, index) => {
    const isTight = !childElements(item).some(({ tag }) => tag === "p");
    return hang(node.tag === "ol" ? `${start + index}. ` : "- ", toText(item.children, isTight ? "\n" : "\n\n"));
  });
  return items.join("\n");
}

function block(node: Element): string {
  const { tag, children } = node;
  if (/^h\d$/.test(tag)) return `${"#".repeat(Number(tag[1]))} ${line(children).trim()}`;
  if (tag === "hr") return "* * *";
  if (tag === "pre")
    return textOf(node)
      .trimEnd()
      .replace(/^(?=.)/gm, "    ");
  if (tag === "blockquote") return toText(children).replace(/^/gm, "> ").replace(/^> $/gm, ">");
  if (tag === "ul" || tag === "ol") return list(node);
  if (tag !== "table") return toText(children);
  const rows = childElements(node).flatMap(childElements);
  return rows
    .map((row) =>
      childElements(row)
        .map(({ children }) => line(children))
        .join(" | "),
    )
    .join("\n");
}

export function toText(nodes: Node[], between = "\n\n"): string {
  const parts: string[] = [];
  let run: Node[] = [];
  function endRun(): void {
    parts.push(
      line(run)
        .replace(/^\n+|^ (?! )/g, "")
        .trimEnd(),
    );
    run = [];
  }
  for (const node of nodes) {
    if (!isElement(node) || !BLOCK.test(node.tag)) run.push(node);
    else {
      endRun();
      parts.push(block(node));
    }
  }
  endRun();
  return parts.filter(Boolean).join(between);
}

export const notesText = (notes: [string, Node[]][]) =>
  notes.map(([number, text]) => hang(`[${number}] `, toText(text))).join("\n");
