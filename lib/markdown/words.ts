import { type AgedText, proseWordsOf, type Range, type Word } from "../wordAge";
import type { Leaf } from "./leaves";

/** A leaf's words, with `start` and `end` in the source, and the range of each in the leaf's text. */
export interface LeafWords {
  words: Word[];
  ranges: Range[];
}

/** Each word is as old as its newest visible letter, and a formula as old as the newest character of its TeX. */
export function wordsOfLeaf({ text, offsets, formulas }: Leaf, stamps: AgedText["stamps"]): LeafWords {
  const visible = new Float64Array(text.length);
  for (let index = 0; index < visible.length; index++) visible[index] = stamps[offsets[index]!] ?? 0;
  for (const [index, formula] of formulas)
    for (const offset of formula.offsets) visible[index] = Math.max(visible[index]!, stamps[offset] ?? 0);
  const words = proseWordsOf({ text, stamps: visible });
  const ranges = words.map(({ start, end }) => ({ from: start, to: end }));
  for (const word of words) {
    const last = word.end - 1;
    word.start = offsets[word.start]!;
    word.end = (formulas.get(last)?.offsets.at(-1) ?? offsets[last]!) + 1;
  }
  return { words, ranges };
}
