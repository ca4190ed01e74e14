// <details> and <summary>, with Markdown inside. The tags are first read as the text of paragraphs, and cut out of
// them only once it is known that they pair up. So a tag with no partner stays text.
import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import { LIMITS } from "../limits";
import { hiding, newToken, textBlock } from "./tokens";

const TAG_LINE = /^(?:<details>[ \t]*(?:<summary>.*<\/summary>)?|<summary>.*<\/summary>|<\/details>)$/i;
const OPENING = /^<details>/i;
const CLOSING = /(?<!\\)<\/details>$/i;
const SUMMARY = /^(<summary>)([^]*?)(<\/summary>)/i;

/** A line of these tags is a paragraph by itself, so that it does not run on in the list or table above it. */
function readTagLine(state: StateBlock, line: number, _endLine: number, silent: boolean): boolean {
  const start = state.bMarks[line]! + state.tShift[line]!;
  if (state.src[start] !== "<" || state.sCount[line]! - state.blkIndent >= 4) return false;
  const content = state.src.slice(start, state.eMarks[line]).trimEnd();
  if (!TAG_LINE.test(content)) return false;
  if (silent) return true;
  state.line = line + 1;
  state.push("paragraph_open", "p", 1).map = [line, state.line];
  Object.assign(state.push("inline", "", 0), { content, children: [] });
  state.push("paragraph_close", "p", -1);
  return true;
}

export function withDetails(markdown: MarkdownIt): void {
  markdown.block.ruler.before("heading", "details", readTagLine, { alt: ["paragraph", "reference", "blockquote"] });
}

/** The indexes of the paragraphs that open and that close a pair. Both lie in the same quote, item or note. */
function findPairs(tokens: Token[]): { opens: Set<number>; closes: Set<number> } {
  const [opens, closes] = [new Set<number>(), new Set<number>()];
  const waiting: number[] = [];
  const levelWaiting = () => tokens[waiting.at(-1) ?? -1]?.level ?? -1;
  tokens.forEach(({ type, level, nesting }, index) => {
    while (nesting === -1 && !type.startsWith("paragraph") && levelWaiting() > level) waiting.pop();
    if (type !== "paragraph_open" || tokens[index + 1]!.children!.length > 0) return;
    const { content } = tokens[index + 1]!;
    if (OPENING.test(content) && waiting.length < LIMITS.markdownDepth) waiting.push(index);
    if (levelWaiting() !== level || !CLOSING.test(content.slice(-11))) return;
    opens.add(waiting.pop()!);
    closes.add(index);
  });
  return { opens, closes };
}

export function pairDetails(tokens: Token[]): Token[] {
  const { opens, closes } = findPairs(tokens);
  if (opens.size === 0) return tokens;
  const result: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const { type, map, hidden } = tokens[index]!;
    const mayBeSummary = type === "paragraph_open" && result.at(-1)?.type === "details_open";
    const [isOpening, isClosing] = [opens.has(index), closes.has(index)];
    let rest = tokens[index + 1]?.content ?? "";
    if (!isOpening && !isClosing && !(mayBeSummary && SUMMARY.test(rest))) {
      result.push(tokens[index]!);
      continue;
    }
    index += 2;
    const closing = isClosing ? CLOSING.exec(rest)![0] : "";
    const opening = isOpening ? OPENING.exec(rest)![0] : "";
    rest = rest.slice(opening.length, rest.length - closing.length).trim();
    if (opening) result.push(newToken("details_open", "details", 1, { block: true, map, ...hiding(opening) }));
    const summary = (opening || mayBeSummary) && SUMMARY.exec(rest);
    if (summary) {
      result.push(...textBlock("summary", "summary", summary[2]!.trim(), { map, ...hiding(summary[1]!) }));
      Object.assign(result.at(-1)!, hiding(summary[3]!));
      rest = rest.slice(summary[0].length).trim();
    }
    if (rest) result.push(...textBlock("paragraph", "p", rest, { map, hidden }));
    if (closing) result.push(newToken("details_close", "details", -1, { block: true }));
  }
  return result;
}
