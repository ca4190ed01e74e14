// Finding formulas. They are typeset in math/, which the editor loads only for a post that has one.
import type { MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { formulaAt } from "./syntax";
import { newToken, setOffsetAfter, textBlock } from "./tokens";

/** In its block's text a formula is this one letter, so it is one word, with the punctuation around it. */
const STAND_IN = "x";

export type Formula = {
  tex: string;
  isDisplayed: boolean;
  /** Where the TeX starts in its block's content. */
  from: number;
};

export const formulaOf = (token: Token) => token.meta as Formula;

function readInline(state: StateInline, isLookahead: boolean): boolean {
  const { src, pos, posMax } = state;
  if (src[pos] !== "$") return false;
  const match = formulaAt(src, pos, posMax);
  // A row of dollars that opens nothing is text as a whole.
  if (match) state.pos = match.end;
  else while (state.pos < posMax && src[state.pos] === "$") state.pos++;
  if (isLookahead) return true;
  const markup = src.slice(pos, state.pos);
  if (match) {
    const meta: Formula = { tex: src.slice(match.from, match.to), isDisplayed: match.isDisplayed, from: match.from };
    setOffsetAfter(Object.assign(state.push("formula", "math", 0), { content: STAND_IN, markup, meta }), state.pos);
  } else state.pending += markup;
  return true;
}

/** Keeps the lines of a `$$` formula together as one paragraph, where `- x` or `=` would start a list or a heading. */
function readLines(state: StateBlock, startLine: number, endLine: number, silent: boolean): boolean {
  const startOf = (line: number) => state.bMarks[line]! + state.tShift[line]!;
  const textOf = (line: number) => state.src.slice(startOf(line), state.eMarks[line]);
  if (state.sCount[startLine]! - state.blkIndent >= 4 || !state.src.startsWith("$$", startOf(startLine))) return false;
  if (textOf(startLine).includes("$$", 2)) return false;
  let line = startLine + 1;
  for (; ; line++) {
    if (line >= endLine || state.isEmpty(line) || state.sCount[line]! < state.blkIndent) return false;
    if (textOf(line).includes("$$")) break;
  }
  const content = state.getLines(startLine, line + 1, state.blkIndent, false).trim();
  if (formulaAt(content, 0)?.end !== content.length) return false;
  if (silent) return true;
  state.line = line + 1;
  state.push("paragraph_open", "p", 1).map = [startLine, state.line];
  Object.assign(state.push("inline", "", 0), { content, children: [] });
  state.push("paragraph_close", "p", -1);
  return true;
}

export function withFormulas(markdown: MarkdownIt): void {
  markdown.block.ruler.before("fence", "formula", readLines, { alt: ["paragraph", "reference"] });
  markdown.inline.ruler.before("backticks", "formula", readInline);
}

/** Makes each code block of the language `math`, as GitHub has them, a paragraph of one formula. */
export const withMathFences = (tokens: Token[]): Token[] =>
  tokens.flatMap((token) => {
    const { type, info, content, map, level } = token;
    if (type !== "fence" || info.trim().toLowerCase() !== "math" || !content.trim()) return token;
    const meta: Formula = { tex: content, isDisplayed: true, from: 0 };
    const formula = newToken("formula", "math", 0, { content: STAND_IN, markup: content.trim(), meta });
    const paragraph = textBlock("paragraph", "p", content, { map, level });
    Object.assign(paragraph[1]!, { children: [formula], map: [map![0] + 1, map![1]] });
    return paragraph;
  });
