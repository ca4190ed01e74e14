import { JOINING, UNSPACED } from "./scripts";

/**
 * A text as comparison sees it: runs of letters and digits, without the punctuation around them.
 * Emoji and the letters of unspaced scripts stand alone, since Intl.Segmenter differs between browser and server.
 */
export interface Tokens {
  text: string;
  starts: Int32Array;
  ends: Int32Array;
  /** Equal tokens have equal hashes. `isSameToken` settles the rare converse. */
  hashes: Int32Array;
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
  // Room for a token at every character, which an unspaced script needs.
  const room = new Int32Array(3 * text.length);
  const [ends, hashes] = [text.length, 2 * text.length];
  let last = -1;
  for (let offset = 0, within = OTHER; offset < text.length;) {
    const code = text.codePointAt(offset)!;
    const kind = kindOf(code);
    if (kind === ALONE || (kind === LETTER && within !== LETTER)) room[++last] = offset;
    if (kind !== JOINS) within = kind;
    offset += code > 0xffff ? 2 : 1;
    if (within === OTHER) continue;
    room[ends + last] = offset;
    room[hashes + last] = mix(room[hashes + last]!, code);
  }
  const column = (first: number) => room.subarray(first, first + last + 1);
  return { text, starts: column(0), ends: column(ends), hashes: column(hashes) };
}

/** Where a token ends. Before the first token, that is 0. */
export const endOf = ({ ends }: Tokens, index: number) => (index < 0 ? 0 : ends[index]!);

/** Where a token starts. After the last token, that is the end of the text. */
export const startOf = ({ starts, text }: Tokens, index: number) => starts[index] ?? text.length;

export function isSameToken(one: Tokens, here: number, other: Tokens, there: number): boolean {
  const [from, to, start] = [one.starts[here]!, one.ends[here]!, other.starts[there]!];
  if (one.hashes[here] !== other.hashes[there] || other.ends[there]! - start !== to - from) return false;
  for (let step = 0; step < to - from; step++) {
    if (one.text.charCodeAt(from + step) !== other.text.charCodeAt(start + step)) return false;
  }
  return true;
}

/** The hash of `count` tokens in a row. */
export function hashOfRun(hashes: ArrayLike<number>, first: number, count: number): number {
  let hash = 0;
  for (let index = first; index < first + count; index++) hash = mix(hash, hashes[index]!);
  return hash;
}
