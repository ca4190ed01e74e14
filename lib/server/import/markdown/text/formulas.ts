// Formulas as MathJax, KaTeX, kramdown and WordPress found them, written as a post here has them: `$…$` and `$$…$$`.
import { formulaAt } from "@/lib/markdown/syntax";
import type { Placeholders } from "../../placeholders";
import type { Generator } from "../generators/generator";
import { blocksOf, replaceBlocks } from "./code";

type FormulaDialect = Pick<Generator, "name" | "passesFormulasThrough">;

const ENVIRONMENTS = "equation|align|alignat|gather|multline|eqnarray";
/** Each alternative stops at its next opening delimiter, which keeps the search linear. */
const CANDIDATE = new RegExp(
  [
    String.raw`(?<!\\)\$\$(?<dollars>(?:[^$]|\$(?!\$)){1,5000}?)\$\$`,
    String.raw`(?<!\\)(?<roundSlashes>\\\\?)\((?<round>(?:(?!\\[()]|\n\n)[^])+?)\k<roundSlashes>\)`,
    String.raw`(?<!\\)(?<squareSlashes>\\\\?)\[(?<square>(?:(?!(?<!\\)\k<squareSlashes>\[(?!\d\w*\])|\n\n)[^]){1,5000}?)\k<squareSlashes>\]`,
    String.raw`(?<=^[ \t>]{0,20})(?<environment>\\begin\{(?<name>(?:${ENVIRONMENTS})\*?)\}(?:(?!\\begin\{(?:${ENVIRONMENTS})\*?\})[^]){1,5000}?\\end\{\k<name>\})`,
    String.raw`(?<![\\$])\$(?<single>(?:[^$\n\\]|\\.|\n(?!\s*\n))+)\$(?!\$)`,
  ].join("|"),
  "gm",
);

const looksLikeTex = (text: string) => /\\[a-z]{2}|[\w)}]\s?[\^=]|[\w)}]_(\{|\w\b)|^\s*[a-z]\s*$/i.test(text);

/** Where Markdown read a formula first, the writer had to escape its signs: `a\_1` and `\\\\` stand for `a_1` and `\\`. */
const withoutEscapes = (tex: string) =>
  tex.replace(/\\text\w*\{[^{}]*\}|(\\{3,4})(?=\s|$)|\\(\\[{},;!|%#]|[_*])|\\\\/g, (found, lineEnd, sign) =>
    lineEnd ? "\\\\" : (sign ?? found),
  );

const withoutEntities = (tex: string) =>
  tex.replace(/&(lt|gt|amp);/g, (_, name: string) => ({ lt: "<", gt: ">" })[name] ?? "&");

function inline(tex: string, next: string): string {
  const bare = tex.trim().replace(/\s*\n[\s>]*/g, " ");
  const plain = `$${bare}$`;
  return formulaAt(plain + next, 0)?.end === plain.length ? plain : `$\`${bare}\`$`;
}

const displayed = (tex: string) => `$$${tex.replace(/\n[ \t>]*(?=\n)/g, "")}$$`;

/** The formula that a candidate is, or nothing if it is none. */
function formulaOf(match: RegExpExecArray, generator: FormulaDialect): string | undefined {
  const { dollars, roundSlashes, round, squareSlashes, square, environment, single } = match.groups!;
  const { input, index, 0: written } = match;
  const end = index + written.length;
  const next = input.slice(end, end + 1);
  const standsAlone =
    /(^|\n)[ \t>]*([-*+] |\d+\. )?$/.test(input.slice(Math.max(0, index - 20), index)) &&
    /^[ \t]*(\n|$|\{:)/.test(input.slice(end, end + 20));
  const wasEscaped = generator.name !== "Markdown" && !generator.passesFormulasThrough;
  const read = (tex: string, isEscaped: boolean) => withoutEntities(isEscaped ? withoutEscapes(tex) : tex);

  if (dollars !== undefined) {
    if (!dollars.trim() || (/\n\s*\n/.test(dollars) && !standsAlone)) return undefined;
    // kramdown has only this sign, and sets a formula apart only where it stands alone.
    const isKramdown = generator.name === "Jekyll";
    const tex = read(dollars, wasEscaped && !isKramdown);
    return isKramdown && !standsAlone && !/\\begin|\\tag/.test(tex) ? inline(tex, next) : displayed(tex);
  }
  if (environment) return displayed(`\n${read(environment, wasEscaped)}\n`);
  // With one backslash, these are as likely to be escaped brackets.
  if (round?.trim()) {
    const isFormula = roundSlashes!.length > 1 || generator.passesFormulasThrough || looksLikeTex(round);
    return isFormula ? inline(read(round, roundSlashes!.length > 1), next) : undefined;
  }
  if (square?.trim()) {
    const isFormula = squareSlashes!.length > 1 || /\\[a-z]{2}/i.test(square) || (standsAlone && looksLikeTex(square));
    return isFormula ? displayed(read(square, squareSlashes!.length > 1)) : undefined;
  }
  if (single === undefined) return undefined;
  if (/^latex\s/.test(single)) return inline(read(single.slice(6), false).replace(/&(s|bg|fg)=[\w-]+/g, ""), next);
  if (formulaAt(input, index)?.end === end) return single.startsWith("`") ? written : `$${read(single, wasEscaped)}$`;
  // MathJax allows spaces inside the dollars.
  const isSpaced = /^ .* $/s.test(single) && !/\p{L}{3} \p{L}{3}/u.test(single.replace(/\{[^{}]*\}|\\\w+/g, ""));
  return isSpaced && looksLikeTex(single) ? inline(read(single, wasEscaped), next) : undefined;
}

/** Converts formulas, and protects them from the rules for HTML and attributes that follow. */
export function protectFormulas(markdown: string, generator: FormulaDialect, placeholders: Placeholders): string {
  // Indented lines in a formula or in HTML are not code, so they are only passed over here.
  const code = blocksOf(markdown, "html", "code_block");
  const text = replaceBlocks(markdown, code, (source) =>
    source.replace(/\$|\\(?=\\?[([]|begin)/g, (sign) => placeholders.put(sign)),
  );
  let [result, from] = ["", 0];
  CANDIDATE.lastIndex = 0;
  for (let match; (match = CANDIDATE.exec(text));) {
    const isShell = /^\$[A-Z_]{2,}[/:]?\$$/.test(match[0]) && /[A-Z{]/.test(text[CANDIDATE.lastIndex] ?? "");
    const formula = isShell && generator.name !== "Markdown" ? `\\${match[0]}` : formulaOf(match, generator);
    if (formula === undefined) {
      CANDIDATE.lastIndex = match.index + 2;
      continue;
    }
    result += text.slice(from, match.index) + placeholders.put(formula);
    from = CANDIDATE.lastIndex;
  }
  return result + text.slice(from);
}
