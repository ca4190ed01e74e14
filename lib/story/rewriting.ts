import type { Word } from "../wordAge";
import type { Story } from "./story";

/** Text without full stops, such as Thai or code, is cut after this many words. */
const LONGEST_SENTENCE = 40;
const SENTENCE_END = /[.!?。！？؟।]["'”’»」)\]*_]*$/u;

interface Sentence {
  /** Offsets in the text. */
  start: number;
  end: number;
  words: number;
}

function sentencesOf(text: string, words: readonly Word[]): Sentence[] {
  const sentences: Sentence[] = [];
  for (const { start, end } of words) {
    const last = sentences.at(-1);
    const goesOn =
      last &&
      last.words < LONGEST_SENTENCE &&
      !SENTENCE_END.test(text.slice(Math.max(last.start, last.end - 4), last.end)) &&
      !text.slice(last.end, start).includes("\n");
    if (goesOn) Object.assign(last, { end, words: last.words + 1 });
    else sentences.push({ start, end, words: 1 });
  }
  return sentences;
}

/**
 * For each word, the share of the characters written in its sentence that were deleted.
 * What was deleted between two sentences counts for the nearer.
 */
export function rewritingOf(text: string, words: readonly Word[], deletions: Story["deletions"]): number[] {
  let next = 0;
  return sentencesOf(text, words).flatMap((sentence, index, all) => {
    const border = (sentence.end + (all[index + 1]?.start ?? Infinity)) / 2;
    let deleted = 0;
    for (; next < deletions.length && deletions[next]![0] <= border; next++) deleted += deletions[next]![1];
    return Array<number>(sentence.words).fill(deleted / (deleted + sentence.end - sentence.start));
  });
}
