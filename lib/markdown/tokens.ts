// Making markdown-it's tokens, and noting on them where in the source they stand, which markdown-it does not.
import MarkdownIt, { type Token } from "markdown-it";

export const newToken = (type: string, tag: string, nesting: -1 | 0 | 1, fields?: Partial<Token>): Token =>
  Object.assign(new MarkdownIt.Token(type, tag, nesting), fields);

/** An element whose content is one line of Markdown, not yet parsed: `paragraph_open`, `inline`, `paragraph_close`. */
export const textBlock = (name: string, tag: string, content: string, opening?: Partial<Token>): Token[] => [
  newToken(`${name}_open`, tag, 1, { block: true, ...opening }),
  newToken("inline", "", 0, { content, children: [] }),
  newToken(`${name}_close`, tag, -1, { block: true, hidden: opening?.hidden ?? false }),
];

/** Notes on an inline token the offset, in its block's content, after markup that holds letters nobody sees. */
export function setOffsetAfter(token: Token, offset: number): void {
  token.map = [offset, offset];
}

export const offsetAfter = (token: Token) => token.map?.[0];

/** The fields of a block token that stands for markup with letters in it, such as `<details>`. */
export const hiding = (markup: string): Partial<Token> => ({ meta: { hides: markup } });

export const hiddenBy = (token: Token) => token.meta?.hides as string | undefined;

/** Turns markup that turned out to mean nothing back into the text that was written. */
export function makeText(token: Token): void {
  Object.assign(token, { type: "text", tag: "", nesting: 0, content: token.markup, map: null });
}

export const isBreak = (token?: Token) => token?.type === "softbreak" || token?.type === "hardbreak";
