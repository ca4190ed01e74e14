import type { Token } from "markdown-it";

/** Markdown has no table without a header, so one whose cells are all empty stands for none. */
export function withoutEmptyHeaders(tokens: Token[]): Token[] {
  const kept: Token[] = [];
  for (const token of tokens) {
    kept.push(token);
    if (token.type !== "thead_close") continue;
    const start = kept.findLastIndex(({ type }) => type === "thead_open");
    if (kept.slice(start).every(({ content }) => !content)) kept.length = start;
  }
  return kept;
}
