import { codeBlock } from "./escape";
import { isHidden } from "./format";
import { type Element, hasClass, isElement, type Node } from "./tree";

/** Highlighters end lines with `<br>` or put each in a `<div>`, and add a column of line numbers. */
function codeOf(node: Node): string {
  if (!isElement(node)) return node;
  if (node.tag === "br") return "\n";
  if (isHidden(node) || hasClass(node, /^(lineno|linenos|ln|line-number)$/)) return "";
  const text = node.children.map(codeOf).join("");
  return (node.tag === "div" || node.tag === "p") && !text.endsWith("\n") ? `${text}\n` : text;
}

/** A `<pre>` as a fenced block, or nothing if it is blank. */
export function writeCode(pre: Element): string {
  const code = codeOf(pre).replaceAll("\u00a0", " ").replace(/^\n+/, "").trimEnd();
  return code && codeBlock(code, pre.attributes["#language"]);
}
