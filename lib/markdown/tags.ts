// The HTML that may stand inside a line: <br>, <sub>, <sup>, <kbd> and <mark>, with no attributes.
import type { MarkdownIt, StateInline, Token } from "markdown-it";
import { INLINE_TAG } from "./syntax";
import { makeText, setOffsetAfter } from "./tokens";

function readTag(state: StateInline, isLookahead: boolean): boolean {
  INLINE_TAG.lastIndex = state.pos;
  const match = INLINE_TAG.exec(state.src);
  if (!match || INLINE_TAG.lastIndex > state.posMax) return false;
  const [markup, slash, name] = match;
  state.pos += markup.length;
  if (isLookahead) return true;
  const token = name ? state.push("tag", name.toLowerCase(), 0) : state.push("hardbreak", "br", 0);
  setOffsetAfter(Object.assign(token, { markup, info: slash ?? "" }), state.pos);
  return true;
}

export function withTags(markdown: MarkdownIt): void {
  markdown.inline.ruler.before("autolink", "tag", readTag);
}

/** Pairs up a line's tags. One with no partner, or whose partner lies across emphasis or a link, stays text. */
export function pairTags(children: Token[]): void {
  const open: Token[] = [];
  for (const token of children) {
    if (token.nesting === 1) open.push(token);
    else if (token.nesting === -1) {
      while (open.at(-1)?.type === "tag") makeText(open.pop()!);
      open.pop();
    } else if (token.type !== "tag") continue;
    else if (token.info !== "/") open.push(token);
    else if (open.at(-1)?.tag !== token.tag) makeText(token);
    else [open.pop()!.nesting, token.nesting] = [1, -1];
  }
  open.forEach(makeText);
}
