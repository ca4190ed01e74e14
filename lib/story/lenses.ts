import { BRACKETS, FIRST_NEWEST_BRACKET, orderScale, type Word } from "../wordAge";
import { counted, describeDays, describePeriod, progress, tookDays } from "./writingTime";
import { rewritingOf } from "./rewriting";
import type { Story } from "./story";
import { momentOf } from "./timeline";

/** The ways to colour a post, by their names in its address. */
export const LENSES = { order: "Order", time: "Time", rewriting: "Rewriting", origin: "Origin", plain: "Plain" };
export type Lens = keyof typeof LENSES;
export const DEFAULT_LENS: Lens = "order";

export const readLens = (asked: unknown): Lens =>
  typeof asked === "string" && Object.hasOwn(LENSES, asked) ? (asked as Lens) : DEFAULT_LENS;

/** From 1 to 26, or null for a word of unknown age. Every lens uses the same brackets, so any style serves them all. */
export type Bracket = number | null;

/** The last bracket of each part of a legend. components/story/legend.css picks words out by the same parts. */
const PART_ENDS = [5, 10, 16, 21, BRACKETS];

export interface LegendPart {
  /** The fifths of the scale that it covers, from 1 to 5, or 0 for words of unknown age. */
  fifths: number[];
  label: string;
  detail: string;
  brackets: Bracket[];
}

export interface Legend {
  caption: string;
  parts: LegendPart[];
}

/** A published text with its story. */
export interface AgedPost {
  text: string;
  words: readonly Word[];
  story: Story;
}

/** One lens on one post: a bracket for each word, and what the brackets mean. */
export interface Colouring {
  brackets: Bracket[];
  legend: Legend;
}

const partOf = (bracket: Bracket) => (bracket === null ? 0 : 1 + PART_ENDS.findIndex((end) => bracket <= end));

/** A part for each fifth of the scale that has words. `name` labels them, given the indexes of the words of each. */
function colouring(brackets: Bracket[], caption: string, name: (parts: number[][]) => string[]): Colouring {
  const members = Array.from({ length: PART_ENDS.length + 1 }, (): number[] => []);
  brackets.forEach((bracket, index) => members[partOf(bracket)]!.push(index));
  const known = members.slice(1).filter((indexes) => indexes.length > 0);
  const labels = name(known);
  // Fifths that would get the same label are one part.
  const byLabel = new Map<string, number[]>();
  members.forEach((indexes, fifth) => {
    const label = labels[known.indexOf(indexes)] ?? "imported";
    if (indexes.length > 0) byLabel.set(label, [...(byLabel.get(label) ?? []), fifth]);
  });
  const parts = [...byLabel].map(([label, fifths]) => {
    const indexes = fifths.flatMap((fifth) => members[fifth]!);
    const used = [...new Set(indexes.map((index) => brackets[index]!))].sort((a, b) => a - b);
    return { fifths, label, detail: counted(indexes.length, "word"), brackets: used };
  });
  return { brackets, legend: { caption, parts } };
}

function byAge(
  { words, story: { timeline } }: AgedPost,
  scale: (bornAt: number) => Bracket,
  caption: string,
): Colouring {
  const { sittings } = timeline;
  const brackets = words.map(({ bornAt }) => (bornAt === null ? null : scale(bornAt)));
  const isOneAge = brackets.every((bracket) => bracket === brackets[0]);
  return colouring(brackets, isOneAge ? "All the words are of one age." : caption, (parts) => {
    const periods = parts.map((indexes) => {
      const times = Float64Array.from(indexes, (index) => words[index]!.bornAt!).sort();
      return [momentOf(timeline, times[0]!), momentOf(timeline, times.at(-1)!)] as const;
    });
    const days = periods.map((period) => describeDays(sittings, ...period));
    const daysSuffice = tookDays(sittings) && new Set(days).size === days.length;
    return daysSuffice ? days : periods.map((period) => describePeriod(sittings, ...period));
  });
}

const byOrder = (post: AgedPost) =>
  byAge(post, orderScale(post.words), "Words in the order they were written, from the oldest to the newest.");

function byTime(post: AgedPost): Colouring {
  const { timeline } = post.story;
  const rank = orderScale(post.words);
  // However many words came in the last minutes, only the last few in order get the brackets that styles mark.
  const highest = (bornAt: number) => (rank(bornAt)! >= FIRST_NEWEST_BRACKET ? BRACKETS : FIRST_NEWEST_BRACKET - 1);
  const scale = (bornAt: number) =>
    Math.min(highest(bornAt), 1 + Math.floor(BRACKETS * progress(timeline.sittings, momentOf(timeline, bornAt))));
  return byAge(post, scale, "Each colour is an equal stretch of writing time, with long breaks left out.");
}

/** By the share of what was written that was deleted again. Mending typing slips stays within the first. */
const REWRITING_LEVELS = [
  { below: 0.15, bracket: 1, label: "under 15%" },
  { below: 0.35, bracket: 8, label: "15–35%" },
  { below: 0.6, bracket: 15, label: "35–60%" },
  { below: 0.8, bracket: 21, label: "60–80%" },
  { below: Infinity, bracket: BRACKETS, label: "over 80%" },
];

function byRewriting({ text, words, story }: AgedPost): Colouring {
  const levels = rewritingOf(text, words, story.deletions).map((share, index) =>
    share === 0 && words[index]!.bornAt === null ? null : REWRITING_LEVELS.find(({ below }) => share < below),
  );
  return colouring(
    levels.map((level) => level?.bracket ?? null),
    "How much of all that was written for each sentence was deleted again.",
    (parts) => parts.map(([first]) => levels[first!]!.label),
  );
}

const ORIGIN_BRACKETS = { imported: null, typed: 1, pasted: BRACKETS };

const byOrigin = ({ words }: AgedPost) =>
  colouring(
    words.map(({ origin }) => ORIGIN_BRACKETS[origin]),
    "How each word came into the post. Moving a word does not count as pasting it.",
    (parts) => parts.map(([first]) => words[first!]!.origin),
  );

const COLOURINGS = { order: byOrder, time: byTime, rewriting: byRewriting, origin: byOrigin };

export const colour = (post: AgedPost, lens: Exclude<Lens, "plain">): Colouring => COLOURINGS[lens](post);
