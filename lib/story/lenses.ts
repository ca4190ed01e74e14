import { BRACKETS, orderScale, type Word } from "../wordAge";
import { counted, describePeriod, progress } from "./clock";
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
  /** From 1 to 5, or 0 for words of unknown age. */
  part: number;
  label: string;
  detail: string;
  brackets: Bracket[];
}

export interface Legend {
  caption: string;
  parts: LegendPart[];
}

/** A published text with its story. */
export interface Told {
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

/** A part for each fifth of the scale that has words. `name` is given the indexes of those words. */
function colouring(brackets: Bracket[], caption: string, name: (indexes: number[]) => string): Colouring {
  const members = Array.from({ length: PART_ENDS.length + 1 }, (): number[] => []);
  brackets.forEach((bracket, index) => members[partOf(bracket)]!.push(index));
  const parts = members.flatMap((indexes, part) => {
    if (indexes.length === 0) return [];
    const used = [...new Set(indexes.map((index) => brackets[index]!))].sort((a, b) => a - b);
    return { part, label: part ? name(indexes) : "imported", detail: counted(indexes.length, "word"), brackets: used };
  });
  const isAllImported = members[0]!.length === brackets.length;
  return {
    brackets,
    legend: { caption: isAllImported ? "When these words were written is not known." : caption, parts },
  };
}

function byAge({ words, story: { timeline } }: Told, scale: (bornAt: number) => Bracket, caption: string): Colouring {
  const brackets = words.map(({ bornAt }) => (bornAt === null ? null : scale(bornAt)));
  const isOneAge = brackets.every((bracket) => bracket === brackets[0]);
  return colouring(brackets, isOneAge ? "All the words are of one age." : caption, (indexes) => {
    const times = Float64Array.from(indexes, (index) => words[index]!.bornAt!).sort();
    return describePeriod(timeline.clock, momentOf(timeline, times[0]!), momentOf(timeline, times.at(-1)!));
  });
}

const byOrder = (told: Told) =>
  byAge(told, orderScale(told.words), "Words in the order they were written, from the oldest to the newest.");

function byTime(told: Told): Colouring {
  const { timeline } = told.story;
  const scale = (bornAt: number) =>
    Math.min(BRACKETS, 1 + Math.floor(BRACKETS * progress(timeline.clock, momentOf(timeline, bornAt))));
  return byAge(told, scale, "Each colour is an equal stretch of writing time, with long breaks left out.");
}

/** By characters written for each one kept. */
const REWRITING_LEVELS = [
  { upTo: 1, bracket: 1, label: "nothing deleted" },
  { upTo: 1.5, bracket: 8, label: "up to 1.5×" },
  { upTo: 2.5, bracket: 15, label: "1.5–2.5×" },
  { upTo: 5, bracket: 21, label: "2.5–5×" },
  { upTo: Infinity, bracket: BRACKETS, label: "over 5×" },
];

function byRewriting({ text, words, story }: Told): Colouring {
  const levels = rewritingOf(text, words, story.deletions).map((ratio, index) =>
    ratio === 1 && words[index]!.bornAt === null ? null : REWRITING_LEVELS.find(({ upTo }) => ratio <= upTo),
  );
  return colouring(
    levels.map((level) => level?.bracket ?? null),
    "How much was written for each sentence, against what was kept.",
    ([first]) => levels[first!]!.label,
  );
}

const ORIGIN_BRACKETS = { imported: null, typed: 1, pasted: BRACKETS };

const byOrigin = ({ words }: Told) =>
  colouring(
    words.map(({ origin }) => ORIGIN_BRACKETS[origin]),
    "How each word came into the post. Moving a word does not count as pasting it.",
    ([first]) => words[first!]!.origin,
  );

const COLOURINGS = { order: byOrder, time: byTime, rewriting: byRewriting, origin: byOrigin };

export const colour = (told: Told, lens: Exclude<Lens, "plain">): Colouring => COLOURINGS[lens](told);
