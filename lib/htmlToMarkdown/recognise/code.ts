// What a block of code's surroundings say of it, and code in Google Docs, which only its font gives away.
import {
  type Element,
  element,
  findAll,
  findInside,
  hasClass,
  isElement,
  type Node,
  replaceInside,
  styleOf,
  textOf,
} from "../tree";

const LANGUAGE_CLASS =
  /(?:^|\s)(?:language-|lang[-:]|brush: ?|highlight-source-|highlight-text-|mw-highlight-lang-|highlight-(?=\w+ notranslate)|sourceCode )([\w+#-]+)/;

function languageOf({ tag, attributes }: Element): string | undefined {
  const stated =
    attributes["data-lang"] ??
    attributes["data-language"] ??
    attributes["data-code-block-lang"] ??
    (tag === "pre" ? attributes.lang : "");
  return LANGUAGE_CLASS.exec(attributes.class ?? "")?.[1] ?? /^[\w+#-]+$/.exec(stated ?? "")?.[0];
}

/** A page's own class may name the language of its prose, so only the nearest wrappers count. */
const WRAPPERS = 3;

function noteLanguages(parent: Element, around: (string | undefined)[]): void {
  for (const child of parent.children.filter(isElement)) {
    const languages = [languageOf(child), ...around];
    if (child.tag !== "pre") noteLanguages(child, child.tag === "div" ? languages.slice(0, WRAPPERS) : []);
    else {
      const code = findInside(child, ({ tag }) => tag === "code");
      child.attributes["#language"] = (code && languageOf(code)) ?? languages.find(Boolean);
    }
  }
}

/** Some highlighters put the line numbers in one cell of a table, and the code in the next. */
function withoutNumbers(table: Element): Node[] | undefined {
  const cells = table.tag === "table" ? findAll(table, ({ tag }) => tag === "td") : [];
  const isNumbered =
    cells.length === 2 &&
    /^[\d\s]+$/.test(textOf(cells[0]!)) &&
    cells.every((cell) => findInside(cell, ({ tag }) => tag === "pre"));
  return isNumbered ? cells[1]!.children : undefined;
}

const isMonospace = (span: Element) =>
  /^[^,]*(?:mono\b|courier|consol|source code|fira code)/.test(styleOf(span, "font-family") ?? "");

function isCodeLine(node: Node): boolean {
  const spans = isElement(node) && node.tag === "p" ? findAll(node, ({ tag }) => tag === "span") : [];
  return spans.length > 0 && spans.every(isMonospace);
}

/** Google Docs has no code or highlight in its HTML, only fonts and colours. Elsewhere these are the page's dress. */
function readDocsStyles(parent: Element): void {
  const nodes: Node[] = [];
  let block: Element | undefined;
  for (const child of parent.children) {
    if (isCodeLine(child) && parent.tag !== "li" && !/^t[dh]$/.test(parent.tag)) {
      if (!block) nodes.push((block = element("pre")));
      block.children.push(child);
    } else if (block && isElement(child) && child.tag === "br") block.children.push(child);
    else if (!block || isElement(child) || child.trim()) {
      block = undefined;
      nodes.push(isElement(child) ? restyled(child) : child);
    }
  }
  parent.children = nodes;
}

function restyled(each: Element): Element {
  readDocsStyles(each);
  if (each.tag !== "span") return each;
  const colour = styleOf(each, "background-color") ?? "";
  const channels = colour.startsWith("#")
    ? colour.match(/\w\w/g)?.map((pair) => parseInt(pair, 16))
    : colour.match(/\d+/g)?.slice(0, 3).map(Number);
  const isColourful = channels?.length === 3 && Math.max(...channels) - Math.min(...channels) > 20;
  return isMonospace(each) ? element("code", [each]) : isColourful ? element("mark", [each]) : each;
}

export function recogniseCode(root: Element): void {
  replaceInside(root, withoutNumbers);
  const isDocs = (each: Element) =>
    each.attributes.id?.startsWith("docs-internal-guid") || hasClass(each, /^doc-content$/);
  for (const document of findAll(root, isDocs)) readDocsStyles(document);
  noteLanguages(root, []);
}
