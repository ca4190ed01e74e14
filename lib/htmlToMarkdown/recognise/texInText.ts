// A page that draws its formulas by script has them in its text, as TeX between delimiters.
import { type Element, isElement, type Node } from "../tree";
import { delimitedFormula, formula } from "./formulas";

/** No alternative runs past its own opening sign, so the search is linear. */
const CANDIDATE =
  /\$\$[^$]+\$\$|\$latex\s[^$]+\$|\\\((?:(?!\\[()])[^])+\\\)|(?<!\\)\\\[(?:(?!(?<!\\)\\[[\]])[^])+\\\]|(?<![\w$\\])\$(?!\s)[^$\n]+(?<!\s)\$(?![\w$])/g;

/** Between single dollars, prices and shell variables are as likely. */
const LOOKS_LIKE_TEX = /\\[a-zA-Z]{2}|[\w)}][\^_][\w{\\]|^[a-zA-Z]$|^[a-zA-Z](?:\(\w+\)| ?[=<>+] ?\w)/;

function formulaOf(text: string): Element | undefined {
  // WordPress's own form may end with a size and colours.
  if (/^\$latex\s/.test(text))
    return formula(text.slice("$latex".length, -1).replace(/&(?:s|bg|fg)=[\w-]+/g, ""), false);
  const found = delimitedFormula(text);
  const tex = found?.attributes.tex ?? "";
  return (/^\$[^$]/.test(text) ? LOOKS_LIKE_TEX : /[\p{L}\p{N}]/u).test(tex) ? found : undefined;
}

function split(text: string): Node[] {
  const nodes: Node[] = [];
  let done = 0;
  for (const { 0: candidate, index } of text.matchAll(CANDIDATE)) {
    const found = formulaOf(candidate);
    if (!found) continue;
    nodes.push(text.slice(done, index), found);
    done = index + candidate.length;
  }
  return [...nodes, text.slice(done)];
}

/** A paragraph that is one displayed formula, perhaps with breaks between its lines. */
function wholeFormula({ tag, children }: Element): Element | undefined {
  if (tag !== "p" || children.some((child) => isElement(child) && child.tag !== "br")) return;
  const found = delimitedFormula(children.map((child) => (isElement(child) ? "\n" : child)).join(""));
  const { tex = "", display } = found?.attributes ?? {};
  return display !== undefined && /[\p{L}\p{N}]/u.test(tex) && !/\$\$|(?<!\\)\\\[/.test(tex) ? found : undefined;
}

export function recogniseTexInText(parent: Element): void {
  if (/^(?:pre|code|kbd|samp|tt|script|style)$/.test(parent.tag)) return;
  const whole = wholeFormula(parent);
  parent.children = whole
    ? [whole]
    : parent.children.flatMap((child) => (isElement(child) ? (recogniseTexInText(child), [child]) : split(child)));
}
