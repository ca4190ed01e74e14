// MathJax 3 draws with empty elements or SVG paths, and its hidden MathML is often not copied. But each part of the
// drawing is named after the MathML that it shows, and each glyph after its code point.
import { type Element, element, findAll, findInside, textOf } from "../tree";

const PART =
  /^(?:math|m(?:[ino]|text|row|style|frac|sqrt|root|su[bp]|subsup|over|under|underover|table|tr|td|labeledtr|enclose|padded|phantom)|texatom)$/;

const nameOf = ({ tag, attributes }: Element) =>
  (attributes["data-mml-node"] ?? tag.replace(/^mjx-/, "")).toLowerCase();

/** Where a drawing has a part's children in another order than MathML, or adds a root sign among them. */
const ORDERS: Record<"html" | "svg", Record<string, number[] | undefined>> = {
  html: { msubsup: [0, 2, 1], mroot: [2, 0], mover: [1, 0] },
  svg: { msubsup: [0, 2, 1], mroot: [0, 1] },
};

/** The top pieces of the tall brackets that SVG builds from several glyphs. */
const TOP_PIECES = new Map(Object.entries({ "⎛": "(", "⎞": ")", "⎡": "[", "⎤": "]", "⎧": "{", "⎫": "}" }));

const codeOf = ({ attributes }: Element) =>
  attributes["data-c"] ?? /\bmjx-c([\dA-F]{2,5})\b/.exec(attributes.class ?? "")?.[1];

function lettersOf(token: Element): string {
  const codes = findAll(token, (glyph) => /^[\dA-F]{2,5}$/.test(codeOf(glyph) ?? ""));
  const letters = String.fromCodePoint(...codes.slice(0, 1000).map((glyph) => parseInt(codeOf(glyph)!, 16)));
  // Italic is what a letter in a formula is anyway.
  return (
    TOP_PIECES.get(letters[0] ?? "") ??
    (letters.replace(/[\u{1d434}-\u{1d467}\u{1d6e2}-\u{1d714}ℎ]/gu, (italic) => italic.normalize("NFKC")) ||
      textOf(token))
  );
}

function convert(part: Element, kind: keyof typeof ORDERS): Element {
  const name = nameOf(part);
  if (/^m(?:[ino]|text)$/.test(name)) return element(name, [lettersOf(part)]);
  const children = findAll(part, (each) => PART.test(nameOf(each))).map((each) => convert(each, kind));
  // Limits beside an operator are drawn as scripts.
  const shape = part.attributes.limits === "false" ? name.replace("underover", "subsup").replace("over", "sup") : name;
  const hasRule =
    findAll(part, (each) => each.tag === "mjx-line" || each.tag === "rect" || PART.test(nameOf(each))).length >
    children.length;
  if (name === "mfrac" && !hasRule) return element(name, children, { linethickness: "0" });
  if (name === "msqrt") return element(name, kind === "html" ? children.slice(1) : children.slice(0, -1));
  if (shape === "munderover" && kind === "html")
    return element(name, [...(children[1]?.children ?? []), ...children.slice(0, 1)]);
  const order = Object.hasOwn(ORDERS[kind], shape) ? ORDERS[kind][shape] : undefined;
  return element(name, order?.flatMap((index) => children[index] ?? []) ?? children);
}

export const mathMlOfDrawing = (container: Element) =>
  convert(container, findInside(container, ({ tag }) => tag === "mjx-math") ? "html" : "svg");
