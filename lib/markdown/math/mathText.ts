import MarkdownIt from "markdown-it";

const { unescapeAll } = new MarkdownIt("zero").utils;

const RAISED = ["0123456789+−=()ni", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱ"] as const;
const LOWERED = ["0123456789+−=()", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎"] as const;

const grouped = (text = "") => (/^(?:[\d.]+|[^]|\([^()]*\))$/u.test(text.trim()) ? text.trim() : `(${text.trim()})`);

function script(sign: string, [plain, small]: readonly [string, string], text = ""): string {
  const characters = [...text.replaceAll(" ", "")];
  if (/^[′″‴]+$/.test(text)) return text;
  if (!characters.every((character) => plain.includes(character))) return sign + grouped(characters.join(""));
  return characters.map((character) => small[plain.indexOf(character)]).join("");
}

const sub = (text?: string) => script("_", LOWERED, text);
const sup = (text?: string) => script("^", RAISED, text);
const ACCENTS: Record<string, string> = {
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  "˜": "\u0303",
  "‾": "\u0304",
  "˙": "\u0307",
  "→": "\u20d7",
};

/** How an element is written, given its children's texts. */
const ELEMENTS: Record<string, (parts: string[]) => string> = {
  mfrac: ([above, below]) => `${grouped(above)}/${grouped(below)}`,
  msqrt: (parts) => `√${grouped(parts.join(""))}`,
  mroot: ([base, index]) => `${sup(index)}√${grouped(base)}`,
  msub: ([base, below]) => base + sub(below),
  munder: ([base, below]) => `${base}${sub(below)} `,
  msup: ([base, above]) => base + sup(above),
  mover: ([base, above = ""]) => base + (ACCENTS[above.trim()] ?? sup(above)),
  msubsup: ([base, below, above]) => base + sub(below) + sup(above),
  munderover: ([base, below, above]) => `${base}${sub(below)}${sup(above)} `,
  mo: ([sign = ""]) => (/^[=<>≤≥≠≈≡∈→⇒⟹]$/.test(sign) ? ` ${sign} ` : sign),
  mspace: () => " ",
  mphantom: () => "",
  mtr: (cells) => cells.join(" ").trim(),
  mtable: (rows) => rows.join("; "),
};

/** Temml's MathML as one line of text, for an excerpt, a search or a mail: `\frac{a+b}{2} = x^2` is `(a+b)/2 = x²`. */
export function mathText(mathml: string): string {
  const open: string[][] = [[]];
  for (const [, closes, name, isEmpty, text] of mathml.matchAll(/<(\/?)(\w+)[^>]*?(\/?)>|([^<]+)/g)) {
    if (text) open.at(-1)!.push(text.replace(/&[#\w]+;/g, unescapeAll));
    else if (!closes) open.push([]);
    if (!closes && !isEmpty) continue;
    const parts = open.pop()!;
    open.at(-1)!.push(ELEMENTS[name!]?.(parts) ?? parts.join(""));
  }
  return open[0]!
    .join("")
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, "")
    .replace(/\s+/g, " ")
    .trim();
}
