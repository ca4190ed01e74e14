import { type AgedText, bornAtOf, type Origin, originOf, splitsPair, type Stamp } from "./agedText";
import type { Rope } from "./rope";
import { JOINING, UNSPACED } from "./scripts";

export interface Word {
  start: number;
  end: number;
  /** Milliseconds since 1970, or null for an imported word. */
  bornAt: number | null;
  origin: Origin;
}

// An accent on a space makes one grapheme with it, so that space belongs to the word.
const BETWEEN_SPACES = new RegExp(`(?:\\p{Zs}(?=[${JOINING}]))?\\S+`, "gu");
const HAS_UNSPACED = new RegExp(`[${UNSPACED}]`, "u");
const IS_JOINING = new RegExp(`[${JOINING}]`, "u");
const IS_LETTER = /[\p{L}\p{N}]/u;
const IS_PICTURE = /\p{So}/u;

/** Intl.Segmenter takes time by the square of its input, so it is given this much at a time. */
const WINDOW = 400;
/** A boundary this near the end of a window may move once the segmenter sees what follows. */
const UNSETTLED = 40;

let segmenter: Intl.Segmenter | undefined;

/** Where words start inside a stretch without spaces. Punctuation stays with the word before it. */
function* innerStarts(stretch: string): Generator<number> {
  segmenter ??= new Intl.Segmenter("en", { granularity: "word" });
  let previous: "none" | "spaced" | "unspaced" = "none";
  for (let from = 0, next = 0; from < stretch.length; from = next) {
    const settled = from + WINDOW >= stretch.length ? WINDOW : WINDOW - UNSETTLED;
    next = from + WINDOW;
    for (const { segment, index, isWordLike } of segmenter.segment(stretch.slice(from, next))) {
      if (index >= settled) {
        next = from + index;
        break;
      }
      if (!isWordLike) continue;
      const kind = HAS_UNSPACED.test(segment) ? "unspaced" : "spaced";
      if (previous === "unspaced" || (previous === "spaced" && kind === "unspaced")) yield from + index;
      previous = kind;
    }
    if (splitsPair(stretch, next)) next++;
  }
}

/** A word takes its age from its weightiest characters: letters and digits, else emoji, else punctuation. */
function weigh(code: number, before: number): number {
  if (code < 128) return (code >= 48 && code <= 57) || ((code | 32) >= 97 && (code | 32) <= 122) ? 2 : 0;
  const character = String.fromCodePoint(code);
  if (IS_LETTER.test(character)) return 2;
  if (IS_JOINING.test(character)) return before;
  return IS_PICTURE.test(character) ? 1 : 0;
}

function wordAt({ text, stamps }: AgedText, start: number, end: number): Word {
  let newest: Stamp = 0;
  for (let offset = start, weight = 0, heaviest = 0; offset < end; offset++) {
    const code = text.codePointAt(offset)!;
    weight = weigh(code, weight);
    if (weight > heaviest || (weight === heaviest && stamps[offset]! > newest)) {
      heaviest = weight;
      newest = stamps[offset]!;
    }
    if (code > 0xffff) offset++;
  }
  return { start, end, bornAt: bornAtOf(newest), origin: originOf(newest) };
}

/** The words of a text in order, each as old as its newest letter or digit. */
export function wordsOf(aged: AgedText): Word[] {
  const words: Word[] = [];
  const mayBeUnspaced = HAS_UNSPACED.test(aged.text);
  for (const { 0: stretch, index } of aged.text.matchAll(BETWEEN_SPACES)) {
    let start = index;
    if (mayBeUnspaced && HAS_UNSPACED.test(stretch)) {
      for (const inner of innerStarts(stretch)) {
        words.push(wordAt(aged, start, index + inner));
        start = index + inner;
      }
    }
    words.push(wordAt(aged, start, index + stretch.length));
  }
  return words;
}

/** The words that overlap a range, with offsets into the whole text. The cost depends on the range alone. */
export function wordsBetween(body: Rope, from: number, to: number): Word[] {
  const offset = Math.max(0, from - WINDOW);
  return wordsOf(body.slice(offset, Math.min(body.length, to + WINDOW)))
    .map((word) => ({ ...word, start: word.start + offset, end: word.end + offset }))
    .filter((word) => word.end > from && word.start < to);
}
