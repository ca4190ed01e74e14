import type { Change, Fate, Word } from "../wordAge";
import { keyboardTime, progress } from "./writingTime";
import type { Figures } from "./summary";
import { lastAtMost, momentOf, type Timeline, timelineOf } from "./timeline";

/** Deletions are gathered on a grid of this many steps each way, and the largest are kept for the map. */
const CUT_STEPS = 60;
const MOST_CUTS = 120;
/** Fewer characters than this are a slip of the finger. */
const SMALLEST_CUT = 4;

/** Some deleted text: when and where, each from 0 to 1, and how many characters. */
export type Cut = [when: number, where: number, characters: number];

/** What only the edit log can tell about a published post. It holds none of the text. */
export interface Story {
  figures: Figures;
  timeline: Timeline;
  /** How many characters were deleted for good at each offset of the text, in order. */
  deletions: [offset: number, characters: number][];
  cuts: Cut[];
}

/** A published text and how it came about. `words` are those that readers see, and there is at least one. */
interface History {
  length: number;
  words: readonly Word[];
  changes: readonly Change[];
  fates: readonly Fate[];
}

function largestCuts({ words, changes, fates }: History, timeline: Timeline): Cut[] {
  const step = (share: number) => Math.round(share * CUT_STEPS) / CUT_STEPS;
  const cuts = new Map<string, Cut>();
  fates.forEach(({ place, deleted }, index) => {
    if (!deleted) return;
    const when = progress(timeline.sittings, momentOf(timeline, changes[index]!.at));
    const where = (lastAtMost(words, place, (word) => word.start) + 0.5) / words.length;
    const key = `${step(when)} ${step(where)}`;
    const cut = cuts.get(key) ?? [when, where, 0];
    cut[2] += deleted;
    cuts.set(key, cut);
  });
  const noticeable = [...cuts.values()].filter(([, , characters]) => characters >= SMALLEST_CUT);
  return noticeable.sort((a, b) => b[2] - a[2]).slice(0, MOST_CUTS);
}

export function composeStory(history: History, timeZone: string): Story {
  const { length, words, changes, fates } = history;
  const editTimes = changes.filter(({ origin }) => origin !== "imported").map(({ at }) => at);
  const timeline = timelineOf(editTimes, timeZone);

  const deletions = new Map<number, number>();
  for (const { place, deleted } of fates) if (deleted) deletions.set(place, (deletions.get(place) ?? 0) + deleted);
  const deletedCharacters = fates.reduce((sum, { deleted }) => sum + deleted, 0);

  const { sittings } = timeline;
  const figures = {
    days: sittings.at(-1)?.day ?? 0,
    sittings: sittings.length,
    keyboardMs: keyboardTime(sittings),
    kept: words.length,
    written: words.length + Math.round((deletedCharacters * words.length) / length),
    pasted: words.filter(({ origin }) => origin === "pasted").length,
    imported: words.filter(({ origin }) => origin === "imported").length,
  };
  return {
    figures,
    timeline,
    deletions: [...deletions].sort(([a], [b]) => a - b),
    cuts: largestCuts(history, timeline),
  };
}
