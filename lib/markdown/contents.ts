import type { Env, Token } from "markdown-it";
import { CONTENTS } from "./syntax";
import { newToken } from "./tokens";

/** Puts a `contents` token in place of each paragraph `[TOC]`, unless the post defines a link of that name. */
export function withContents(tokens: Token[], references: NonNullable<Env["references"]>): Token[] {
  if (references.TOC) return tokens;
  const isAsked = (index: number) =>
    tokens[index]?.type === "paragraph_open" && CONTENTS.test(tokens[index + 1]!.content);
  return tokens.flatMap((token, index) => {
    if (isAsked(index)) return newToken("contents", "nav", 0, { map: token.map });
    return isAsked(index - 1) || isAsked(index - 2) ? [] : token;
  });
}

export interface ContentsEntry {
  /** From 1 for `#` to 6. */
  rank: number;
  /** The link to the heading, as HTML. */
  link: string;
}

/** Nested lists. A heading goes under the nearest one before it that outranks it, however many ranks are skipped. */
export function contentsList(entries: ContentsEntry[]): string {
  const open: number[] = [];
  let html = "";
  for (const { rank, link } of entries) {
    while (open.length > 1 && rank <= open.at(-2)!) {
      open.pop();
      html += "</li>\n</ul>\n";
    }
    const isDeeper = open.length === 0 || rank > open.at(-1)!;
    open[open.length - (isDeeper ? 0 : 1)] = rank;
    html += `${isDeeper ? "\n<ul>" : "</li>"}\n<li>${link}`;
  }
  return html + "</li>\n</ul>\n".repeat(open.length);
}
