import { JOINING, UNSPACED } from "./scripts";

/**
 * A text as comparison sees it: runs of letters and digits, without the punctuation around them.
 * Emoji and the letters of unspaced scripts stand alone, since Intl.Segmenter differs between browser and server.
 */
export interface Tokens {
  text: string;
  starts: number[];
  ends: number[];
  /** Equal tokens have equal hashes. `isSameToken` settles the rare converse. */
  hashes: number[];
}

const KINDS = [`[${JOINING}]`, `\\p{So}|(?=[\\p{L}\\p{N}])[${UNSPACED}]`, "[\\p{L}\\p{N}]", "."].map(
  (pattern) => new RegExp(pattern, "su"),
);
const [JOINS, ALONE, LETTER, OTHER] = [1, 2, 3, 4];
/** The kind of each code point that has been met, since Unicode patterns are slow. */
const kinds = new Uint8Array(0x110000);

const kindOf = (code: number) =>
  (kinds[code] ||= 1 + KINDS.findIndex((pattern) => pattern.test(String.fromCodePoint(code))));

/** Folds a number into a hash that stays a small integer, which V8 holds without boxing. */
const mix = (hash: number, value: number) => ((Math.imul(hash ^ (hash >> 15), 0x9e3779b1) + value) << 1) >> 1;

export function tokenize(text: string): Tokens {
  const tokens: Tokens = { text, starts: [], ends: [], hashes: [] };
  for (let offset = 0, within = OTHER, last = -1; offset < text.length;) {
    const code = text.codePointAt(offset)!;
    const kind = kindOf(code);
    if (kind === ALONE || (kind === LETTER && within !== LETTER)) {
      last = tokens.starts.push(offset) - 1;
      tokens.hashes.push(0);
    }
    if (kind !== JOINS) within = kind;
    offset += code > 0xffff ? 2 : 1;
    if (within === OTHER) continue;
    tokens.ends[last] = offset;
    tokens.hashes[last] = mix(tokens.hashes[last]!, code);
  }
  return tokens;
}

/** Where a token ends. Before the first token, that is 0. */
export const endOf = ({ ends }: Tokens, index: number) => (index < 0 ? 0 : ends[index]!);

/** Where a token starts. After the last token, that is the end of the text. */
export const startOf = ({ starts, text }: Tokens, index: number) => starts[index] ?? text.length;

export const isSameToken = (one: Tokens, here: number, other: Tokens, there: number) =>
  one.hashes[here] === other.hashes[there] &&
  one.text.slice(one.starts[here], one.ends[here]) === other.text.slice(other.starts[there], other.ends[there]);

/** The hash of `count` tokens in a row. */
export function hashOfRun(hashes: readonly number[], first: number, count: number): number {
  let hash = 0;
  for (let index = first; index < first + count; index++) hash = mix(hash, hashes[index]!);
  return hash;
}
