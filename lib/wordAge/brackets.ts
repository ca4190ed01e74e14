import type { Word } from "./words";

export const BRACKETS = 26;

/** Styles mark the words of this bracket and the next as the newest. */
export const FIRST_NEWEST_BRACKET = 25;

/** The last moment's words are the newest if they are at most a sentence, or no more than fill two brackets. */
const mostNewest = (words: number) => Math.max(20, (2 * words) / BRACKETS);

/** Gives a birth time its bracket, from 1 (oldest) to 26 (newest), and an unknown one null. */
export type Scale = (bornAt: number | null) => number | null;

/** A scale as plain data: the time at which each bracket starts, in order. */
export type Steps = { from: number; bracket: number }[];

/** When the words were written, from the oldest on. Imported words are left out. */
export const birthTimes = (words: readonly Pick<Word, "bornAt">[]) =>
  new Float64Array(words.filter((word) => word.bornAt !== null).map((word) => word.bornAt!)).sort();

/**
 * Brackets by order of writing, with as nearly equal a number of words in each as ties allow.
 * Words of one moment share the bracket of the middle one. The first moment is always in bracket 1. The last is in 26,
 * like any time after it, unless it has many words: a large paste does not make most of a post "the newest".
 */
export function orderSteps(words: readonly Pick<Word, "bornAt">[]): Steps {
  const times = birthTimes(words);
  const steps: Steps = [];
  for (let first = 0, end = 0; first < times.length; first = end) {
    while (times[end] === times[first]) end++;
    const middle = 1 + Math.floor((BRACKETS * (first + end)) / 2 / times.length);
    const isNewest = end === times.length && end - first <= mostNewest(times.length);
    const bracket = first === 0 ? 1 : isNewest ? BRACKETS : middle;
    if (bracket !== steps.at(-1)?.bracket) steps.push({ from: times[first]!, bracket });
  }
  return [...steps, { from: (times.at(-1) ?? 0) + 1, bracket: BRACKETS }];
}

/** The scale also takes times that its steps were not made from, so an editor need not remake it on each key. */
export function scaleOf(steps: Steps): Scale {
  return (bornAt) => {
    if (bornAt === null) return null;
    let index = steps.length - 1;
    while (index >= 0 && steps[index]!.from > bornAt) index--;
    return steps[index]?.bracket ?? 1;
  };
}

export const orderScale = (words: readonly Pick<Word, "bornAt">[]) => scaleOf(orderSteps(words));

/** The class that style sheets colour. */
export const ageClass = (bracket: number | null) => (bracket === null ? "age-unknown" : `age${bracket}`);
