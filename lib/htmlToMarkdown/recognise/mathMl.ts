// MathML as TeX, for a formula that comes without its source. Symbols stay as Unicode, which the renderer reads.
import { type Element, isElement, textOf } from "../tree";

const FUNCTION =
  /^(?:(?:arc)?(?:sin|cos|tan)|(?:sin|cos|tan|cot)h|cot|sec|csc|exp|log|ln|lg|lim|liminf|limsup|sup|inf|max|min|det|dim|gcd|arg|deg|ker|hom|Pr)$/;

const table = (entries: Record<string, string>) => new Map(Object.entries(entries));
const SIGNS = table({
  "\\": "\\backslash ", "^": "\\wedge ", "~": "\\sim ", "−": "-", "′": "\\prime ", "∑": "\\sum ", "∏": "\\prod ", "∫": "\\int ",
}); // prettier-ignore
const FONTS = table({
  bold: "mathbf", "bold-italic": "boldsymbol", "double-struck": "mathbb", script: "mathcal", fraktur: "mathfrak",
  "sans-serif": "mathsf", monospace: "mathtt",
}); // prettier-ignore
const ABOVE = table({
  "^": "hat", "ˆ": "hat", "~": "tilde", "˜": "tilde", "¯": "bar", "ˉ": "bar", "‾": "overline", "―": "overline", "→": "vec",
  "\u20d7": "vec", "˙": "dot", "¨": "ddot", "ˇ": "check", "˘": "breve", "⏞": "overbrace",
}); // prettier-ignore
const BELOW = table({ _: "underline", "‾": "underline", "―": "underline", "⏟": "underbrace" });

/** Without the invisible operators, such as "times" and "function application". */
const lettersOf = (token: Element) => textOf(token).replace(/[\u2061-\u2064\u200b]|\p{Variation_Selector}/gu, "");
const escaped = (text: string) => text.replace(/[\\^~−′∑∏∫#$%&_{}]/g, (sign) => SIGNS.get(sign) ?? `\\${sign}`);
const group = (tex = "") => (/^[\p{L}\p{N}]$/u.test(tex) ? tex : `{${tex.trim()}}`);
/** Braces would keep a large operator's limits from standing above and below it. */
const nucleus = (tex = "") => (/^(?:.|\\[a-zA-Z]+ )$/u.test(tex) ? tex.trim() : group(tex));

function writeToken(token: Element): string {
  const letters = lettersOf(token).trim();
  if (FUNCTION.test(letters)) return `\\${letters} `;
  const font = FONTS.get(token.attributes.mathvariant ?? "") ?? (/^[a-zA-Z]{2,}$/.test(letters) && "mathrm");
  return font ? `\\${font}{${escaped(letters)}}` : escaped(letters);
}

/** A row that is a tall thing between brackets needs brackets that grow. */
function writeRow(children: Element[], parts: string[]): string {
  const fence = (each?: Element) =>
    each?.tag === "mo" && /^[()[\]{}|‖⟨⟩⌊⌋⌈⌉]?$/.test(lettersOf(each).trim())
      ? escaped(lettersOf(each).trim()) || "."
      : undefined;
  const [opening, closing] = [fence(children[0]), fence(children.at(-1))];
  const inner = parts.slice(1, -1).join("");
  return opening && closing && /\\(?:frac|begin|atop)/.test(inner)
    ? `\\left${opening}${inner}\\right${closing}`
    : parts.join("");
}

function write(node: Element): string {
  const { tag, attributes } = node;
  if (/^m[ino]$/.test(tag)) return writeToken(node);
  if (/^m(?:text|s)$/.test(tag))
    return lettersOf(node).trim()
      ? `\\text{${lettersOf(node)
          .replace(/\s+/g, " ")
          .replace(/[#$%&_{}]/g, "\\$&")}}`
      : "\\ ";
  if (/^(?:annotation(?:-xml)?|mphantom|mprescripts|none)$/.test(tag)) return "";
  const children = node.children.filter(isElement);
  const parts = children.map(write);
  const [base, first = "", second] = parts;
  const accent = children[1] ? lettersOf(children[1]).trim() : "";
  const takesLimits = /^(?:\\[a-zA-Z]+ |[⋀-⋃⨀-⨆∐∬-∰])$|^\\(?:over|under)brace/.test(base ?? "");
  switch (tag) {
    case "mspace":
      return parseFloat(attributes.width ?? "") >= 1 ? "\\quad " : parseFloat(attributes.width ?? "") > 0 ? "\\," : "";
    case "mfrac":
      return parseFloat(attributes.linethickness ?? "") === 0
        ? `{${base} \\atop ${first}}`
        : `\\frac{${base}}{${first}}`;
    case "msqrt":
      return `\\sqrt{${parts.join("")}}`;
    case "mroot":
      return `\\sqrt[${first}]{${base}}`;
    case "menclose":
      return `\\${/strike/.test(attributes.notation ?? "") ? "cancel" : /top/.test(attributes.notation ?? "") ? "overline" : "boxed"}{${parts.join("")}}`;
    case "mover":
      if (ABOVE.has(accent)) return `\\${ABOVE.get(accent)}{${base}}`;
      return takesLimits ? `${base}^${group(first)}` : `\\overset{${first}}{${base}}`;
    case "munder":
      if (BELOW.has(accent)) return `\\${BELOW.get(accent)}{${base}}`;
      return takesLimits ? `${base!.trim()}_${group(first)}` : `\\underset{${first}}{${base}}`;
    case "msup":
      return `${nucleus(base)}^${group(first)}`;
    case "msub":
      return `${nucleus(base)}_${group(first)}`;
    case "msubsup":
    case "munderover":
      return `${nucleus(base)}_${group(first)}^${group(second)}`;
    case "mfenced":
      return `\\left${escaped(attributes.open ?? "(") || "."}${parts.join(attributes.separators?.trim()[0] ?? ",")}\\right${escaped(attributes.close ?? ")") || "."}`;
    case "mtable":
      return `\\begin{matrix}${parts.join(" \\\\ ")}\\end{matrix}`;
    case "mlabeledtr":
    case "mtr":
      return parts.slice(Number(tag !== "mtr")).join(" & ");
    default:
      return writeRow(children, parts);
  }
}

export const texOfMathMl = (math: Element) => write(math).trim();
