import type { Token } from "markdown-it";
import { LIMITS } from "../limits";
import type { CodeRange, highlight } from "./code/highlight";
import { formulaOf } from "./formulas";
import type { FormulaWriter, Typeset } from "./math/formulaWriter";
import type { RenderOptions } from "./options";
import { markdown } from "./parser";

const { escapeHtml, unescapeAll } = markdown.utils;

/** The large libraries. The server always has them, and the editor loads each when a draft first needs it. */
export interface Libraries {
  FormulaWriter?: typeof FormulaWriter;
  highlight?: typeof highlight;
}

/** The first word after a code block's opening fence. */
export const languageOf = ({ info }: Token) => unescapeAll(info).trim().split(/\s/, 1)[0]!;

/**
 * Without a mathematics font, which a feed reader may lack, a browser leaves out the sign of a root. So a square root
 * is written as `√(…)`, and a formula with any other root is not sent as MathML.
 */
function withPlainRoots(mathml: string): string | undefined {
  if (mathml.includes("<mroot")) return undefined;
  return mathml.replace(/<msqrt[^>]*>/g, "<mrow><mi>√</mi><mo>(</mo>").replaceAll("</msqrt>", "<mo>)</mo></mrow>");
}

/** Chromium draws a line over or under a term only by our style sheet, and `\overline{A}` without it would read as A. */
function withPlainLines(mathml: string): string {
  const endings: string[] = [];
  return mathml.replace(/<\/?menclose[^>]*>/g, (tag) => {
    if (tag[1] === "/") return endings.pop() ?? tag;
    const [name, line] = /"top"/.test(tag) ? ["mover", "‾"] : /"bottom"/.test(tag) ? ["munder", "_"] : [];
    endings.push(name ? `</mrow><mo>${line}</mo></${name}>` : "</menclose>");
    return name ? `<${name}><mrow>` : tag;
  });
}

/** The formulas and code colours of one rendering, which bounds the work that they take. */
export class Typesetting {
  private readonly writer?: FormulaWriter;
  private codeLeft: number = LIMITS.colouredCodeCharacters;
  /** What is wrong with each formula that is shown as its source. */
  readonly errors = new Map<Token, string>();

  constructor(
    private readonly libraries: Libraries,
    preamble: string[],
    readonly options: RenderOptions,
  ) {
    this.writer = libraries.FormulaWriter && new libraries.FormulaWriter(preamble);
  }

  private typeset(token: Token): Typeset | undefined {
    const result = this.writer?.write(formulaOf(token));
    if (typeof result !== "string") return result;
    this.errors.set(token, result);
  }

  /** A formula as one line of text. */
  formulaText(token: Token): string {
    return this.typeset(token)?.text() ?? token.markup;
  }

  /** `data-word` tells a script that looks for the post's words that this is one, whatever it holds. */
  formula(token: Token): string {
    const typeset = this.typeset(token);
    if (!typeset) return `<code class="formula-source" data-word>${escapeHtml(token.markup)}</code>`;
    const mathml = this.options.base ? withPlainRoots(withPlainLines(typeset.mathml)) : typeset.mathml;
    if (this.options.formulasAsText || !mathml) return `<i data-word>${escapeHtml(typeset.text())}</i>`;
    return mathml.replace("<math", "<math data-word");
  }

  colours(fence: Token): CodeRange[] {
    if (this.options.base || fence.content.length > this.codeLeft) return [];
    const ranges = this.libraries.highlight?.(fence.content, languageOf(fence)) ?? [];
    if (ranges.length > 0) this.codeLeft -= fence.content.length;
    return ranges;
  }
}
