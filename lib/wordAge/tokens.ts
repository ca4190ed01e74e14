import { JOINING, UNSPACED } from "./scripts";

/**
 * A text as comparison sees it: runs of letters and digits, without the punctuation around them.
 * Emoji and the letters of unspaced scripts stand alone, since Intl.Segmenter differs between browser and server.
 */
export interface Tokens {
  text: string;
  values: string[];
  starts: number[];
}

// The repeats are bounded because an unbounded one overflows the regular expression stack on a huge word.
const TOKEN = new RegExp(
  `(?=[\\p{L}\\p{N}])[${UNSPACED}][${JOINING}]{0,99}|\\p{So}[${JOINING}]{0,99}` +
    `|(?:(?![${UNSPACED}])[\\p{L}\\p{N}][${JOINING}]{0,99}){1,999}`,
  "gu",
);

export function tokenize(text: string): Tokens {
  const tokens: Tokens = { text, values: [], starts: [] };
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    tokens.values.push(match[0]);
    tokens.starts.push(match.index);
  }
  return tokens;
}

/** Where a token ends. Before the first token, that is 0. */
export const endOf = ({ starts, values }: Tokens, index: number) =>
  index < 0 ? 0 : starts[index]! + values[index]!.length;

/** Where a token starts. After the last token, that is the end of the text. */
export const startOf = ({ starts, text }: Tokens, index: number) => starts[index] ?? text.length;
