import type { Token } from "markdown-it";

// Korean is written with spaces, and a space in Thai ends a sentence, so their line breaks stay.
const UNSPACED =
  "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Bopomofo}\\p{sc=Yi}ー\\uff10-\\uff19\\uff21-\\uff5a";
/** Full-width punctuation, which has its space built in. */
const WIDE_MARK = "\\u3001-\\u303f・\\uff01-\\uff0f\\uff1a-\\uff20\\uff5b-\\uff65";
/** Punctuation that Chinese shares with spaced scripts. */
const SHARED_MARK = "“”‘’—…·";
const LETTER = `[${UNSPACED}]\\p{M}?`;
const NEEDS_NO_SPACE = new RegExp(
  `[${WIDE_MARK}]\n|\n[${WIDE_MARK}]|${LETTER}\n[${UNSPACED}${SHARED_MARK}]|[${SHARED_MARK}]\n${LETTER}`,
  "u",
);

/** The text next to `tokens[index]`, looking through emphasis, links and marks. */
function neighbour(tokens: Token[], index: number, step: 1 | -1): string {
  let token = tokens[(index += step)];
  while (token && !token.content) token = tokens[(index += step)];
  return token && token.type !== "image" ? token.content : "";
}

/** What a line break inside a paragraph shows as: a space, or nothing in Chinese and Japanese. */
export const softBreakText = (tokens: Token[], index: number): string =>
  NEEDS_NO_SPACE.test(`${neighbour(tokens, index, -1).slice(-4)}\n${neighbour(tokens, index, 1).slice(0, 2)}`)
    ? ""
    : "\n";
