import { type Element, hasClass, styleOf } from "./tree";

/** How a piece of text looks, as far as Markdown can say. Children inherit it. */
export interface Format {
  bold?: boolean;
  italic?: boolean;
  struck?: boolean;
  code?: boolean;
  /** A link's destination and title, as they go between the parentheses. */
  link?: string;
  sup?: boolean;
  sub?: boolean;
  kbd?: boolean;
  mark?: boolean;
  /** It is in a table's cell, where a break is a tag. */
  inCell?: boolean;
  /** The document has formulas, whose dollars could pair up with those of prices. */
  nearFormulas?: boolean;
  /** Line ends in the source are line breaks. */
  keepsLines?: boolean;
}

const tags = (names: string, format: Format) => names.split(" ").map((name) => [name, format] as const);

const BY_TAG = new Map([
  ...tags("b strong dt summary", { bold: true }),
  ...tags("i em cite dfn var figcaption caption", { italic: true }),
  ...tags("s strike del", { struck: true }),
  ...tags("code samp tt", { code: true }),
  ...(["sup", "sub", "kbd", "mark"] as const).map((name) => [name, { [name]: true }] as const),
  ...tags("pre", { keepsLines: true }),
]);

/** Styles outrank tags: Google Docs wraps all it copies in a `<b>` of normal weight, and marks bold words by style. */
export function formatOf(element: Element, inherited: Format): Format {
  const format = { ...inherited, ...BY_TAG.get(element.tag) };
  if (!element.attributes.style) return format;
  const weight = styleOf(element, "font-weight");
  if (weight && weight !== "inherit") format.bold = weight.startsWith("bold") || parseInt(weight) >= 600;
  const slant = styleOf(element, "font-style");
  // A quote that a page slants is no more emphasised than one that it does not.
  if (slant && slant !== "inherit" && element.tag !== "blockquote") format.italic = /italic|oblique/.test(slant);
  const decoration = styleOf(element, "text-decoration") ?? styleOf(element, "text-decoration-line");
  if (decoration?.includes("line-through")) format.struck = true;
  const raised = styleOf(element, "vertical-align");
  if (raised === "super" || raised === "sub") format[raised === "sub" ? "sub" : "sup"] = true;
  if (styleOf(element, "mso-highlight")) format.mark = true;
  // WordPress colours text with a mark that has no background.
  if (element.tag === "mark" && /^(?:transparent|rgba.*, ?0\))$/.test(styleOf(element, "background-color") ?? ""))
    format.mark = inherited.mark;
  const space = styleOf(element, "white-space");
  if (space) format.keepsLines = /^(pre|break-spaces)/.test(space);
  return format;
}

const NEVER_PROSE = new Set(
  "head title style script template noscript xml svg canvas select textarea button annotation rp".split(" "),
);

export const isHidden = (element: Element) =>
  NEVER_PROSE.has(element.tag) ||
  element.attributes.hidden !== undefined ||
  styleOf(element, "display") === "none" ||
  styleOf(element, "mso-hide") === "all" ||
  isWordListMarker(element) ||
  hasClass(element, /^(screen-reader-text|sr-only|visually-hidden|Apple-interchange-newline)$/);

/** Word writes each bullet and number out as text, in a span of this kind. */
export const isWordListMarker = (element: Element) => styleOf(element, "mso-list") === "ignore";
