import { Parser } from "htmlparser2";
import { invalid } from "../refusal";

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: Node[];
}
export type Node = Element | string;

/** Deeper elements keep their text and lose their structure, so that walking the tree cannot overflow the stack. */
const KEPT_DEPTH = 200;
/** The parser's work for each tag grows with the depth. */
const MAX_DEPTH = 5000;

/** Parses HTML the same way in the browser and on the server, loading and running nothing. */
export function parseHtml(html: string): Node[] {
  const root: Element = { tag: "", attributes: {}, children: [] };
  const open = [root];
  const parser = new Parser({
    onopentag(tag, attributes) {
      if (open.length > MAX_DEPTH) throw invalid(`The HTML is nested more than ${MAX_DEPTH} deep.`);
      const parent = open.at(-1)!;
      const element = open.length > KEPT_DEPTH ? parent : { tag, attributes, children: [] };
      if (element !== parent) parent.children.push(element);
      open.push(element);
    },
    onclosetag() {
      if (open.length > 1) open.pop();
    },
    ontext(text) {
      const { children } = open.at(-1)!;
      if (typeof children.at(-1) === "string") children[children.length - 1] += text;
      else children.push(text);
    },
  });
  parser.end(html.replace(/\r\n?/g, "\n").replaceAll("\0", "").toWellFormed());
  return root.children;
}

export const isElement = (node: Node): node is Element => typeof node !== "string";

export const textOf = (node: Node): string => (isElement(node) ? node.children.map(textOf).join("") : node);

/** The first element inside `parent` that passes the test. */
export function findInside(parent: Element, test: (element: Element) => boolean): Element | undefined {
  for (const child of parent.children) {
    const found = isElement(child) && (test(child) ? child : findInside(child, test));
    if (found) return found;
  }
  return undefined;
}

/** One property of the `style` attribute, in lower case. */
export function styleOf({ attributes }: Element, property: string): string | undefined {
  if (!attributes.style) return undefined;
  for (const declaration of attributes.style.toLowerCase().split(";").reverse()) {
    const [name, value] = declaration.split(":");
    if (name!.trim() === property) return value?.trim();
  }
  return undefined;
}

export const hasClass = ({ attributes }: Element, pattern: RegExp) =>
  attributes.class?.split(/\s+/).some((name) => pattern.test(name)) ?? false;
