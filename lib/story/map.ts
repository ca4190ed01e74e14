import {
  type Sitting,
  describePeriod,
  formatDuration,
  HOUR,
  lastMoment,
  MINUTE,
  progress,
  SECOND,
} from "./writingTime";
import type { Bracket, AgedPost } from "./lenses";
import { momentOf } from "./timeline";

/** Marks snap to this grid, which bounds the drawing however long the post. Time runs across and the text down. */
export const GRID = { width: 200, height: 160 };
/** Words of unknown age stand in a column before the writing begins. */
const BEFORE = -2;
/** A line joins a word to the next where that came within this many columns, or this many words' worth of time. */
const LONGEST_STEP = 3;
/** The least number of deleted characters for each size of smudge. */
const CUT_SIZES = [0, 60, 400];
const MOST_TICKS = 5;
const TICK_STEPS = [SECOND, MINUTE, HOUR].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit));

/** Place in the text against writing time. Shapes are SVG path data on `GRID`. */
export interface WritingMap {
  words: [bracket: Bracket, shape: string][];
  /** Deleted text, from the smallest size to the largest. Some may be empty. */
  cuts: string[];
  sittings: string;
  /** `at` is from 0 to 1. */
  ticks: { at: number; label: string }[];
  /** What the drawing shows, in words. */
  description: string;
}

function drawWords({ words, story: { timeline } }: AgedPost, brackets: Bracket[]): WritingMap["words"] {
  const pens = new Map<Bracket, { shape: string; x: number; y: number }>();
  const drawn = new Set<number>();
  const longestStep = LONGEST_STEP * Math.max(1, GRID.width / words.length);
  let before = { x: -Infinity, y: 0 };
  words.forEach(({ bornAt }, index) => {
    const x =
      bornAt === null ? BEFORE : Math.round(GRID.width * progress(timeline.sittings, momentOf(timeline, bornAt)));
    const y = Math.round((GRID.height * (index + 0.5)) / words.length);
    const from = x >= before.x && x - before.x <= longestStep && x < 0 === before.x < 0 ? before : { x, y };
    before = { x, y };
    const cell = y * 2 * GRID.width + x;
    if (drawn.has(cell)) return;
    drawn.add(cell);
    const pen = pens.get(brackets[index]!) ?? { shape: "", x: 0, y: 0 };
    const move = pen.shape && pen.x === from.x && pen.y === from.y ? "" : `m${from.x - pen.x} ${from.y - pen.y}`;
    pens.set(brackets[index]!, { shape: `${pen.shape}${move}l${x - from.x} ${y - from.y}`, x, y });
  });
  return [...pens].map(([bracket, { shape }]) => [bracket, shape]);
}

function drawCuts({ story: { cuts } }: AgedPost): string[] {
  return CUT_SIZES.map((least, size) =>
    cuts
      .filter(([, , characters]) => characters >= least && characters < (CUT_SIZES[size + 1] ?? Infinity))
      .map(([when, where]) => `M${Math.round(when * GRID.width)} ${Math.round(where * GRID.height)}h0`)
      .join(""),
  );
}

function drawSittings(sittings: Sitting[]): string {
  const column = (moment: number) => (GRID.width * progress(sittings, moment)).toFixed(1);
  const bands = sittings.map(
    ({ start, length }) => `M${column(start)} 0H${column(start + length)}V${GRID.height}H${column(start)}z`,
  );
  return [...new Set(bands)].join("");
}

/** Never rounded, so that no two are alike: "30 s", "1 min", "1 min 30 s". */
function tickLabel(ms: number): string {
  if (ms === 0) return "0";
  const seconds = ms % MINUTE;
  return [ms - seconds, seconds].filter(Boolean).map(formatDuration).join(" ");
}

/** Days where the writing took several, else time at the keyboard. No two labels are nearer than they are wide. */
function ticksOf(sittings: Sitting[]): WritingMap["ticks"] {
  const candidates: [moment: number, label: string][] = [];
  if ((sittings.at(-1)?.day ?? 1) > 1) {
    sittings.forEach(
      ({ day, start }, index) => day !== sittings[index - 1]?.day && candidates.push([start, `day ${day}`]),
    );
  } else {
    const step = TICK_STEPS.find((each) => each * MOST_TICKS > lastMoment(sittings)) ?? 24 * HOUR;
    let elapsed = 0;
    for (const { start, length } of sittings) {
      for (let time = candidates.length * step; time <= elapsed + length; time += step) {
        candidates.push([start + time - elapsed, tickLabel(time)]);
      }
      elapsed += length;
    }
  }
  const ticks: WritingMap["ticks"] = [];
  for (const [moment, label] of candidates) {
    const at = progress(sittings, moment);
    if (at - (ticks.at(-1)?.at ?? -1) >= 1 / MOST_TICKS - 0.01) ticks.push({ at, label });
  }
  return ticks;
}

const THIRDS = ["opening", "middle", "end"];

function describe({ words, story: { timeline, cuts } }: AgedPost): string {
  const sentences = THIRDS.flatMap((name, third) => {
    const part = words.slice(Math.ceil((third * words.length) / 3), Math.ceil(((third + 1) * words.length) / 3));
    if (part.length === 0) return [];
    const times = Float64Array.from(part.flatMap(({ bornAt }) => bornAt ?? [])).sort();
    if (times.length < part.length / 2) return `Most of the ${name} was imported.`;
    const at = (share: number) => momentOf(timeline, times[Math.floor(share * times.length)]!);
    return `Most of the ${name} was written: ${describePeriod(timeline.sittings, at(0.1), at(0.9))}.`;
  });
  const deleted = THIRDS.map((_, third) =>
    cuts.reduce((sum, [, where, characters]) => sum + (Math.floor(where * 3) === third ? characters : 0), 0),
  );
  if (cuts.length > 0)
    sentences.push(`The most was deleted from the ${THIRDS[deleted.indexOf(Math.max(...deleted))]}.`);
  return sentences.join(" ");
}

/** Null where there is no writing time to draw, as for a post pasted in one go. */
export function drawMap(post: AgedPost, brackets: Bracket[]): WritingMap | null {
  const { sittings } = post.story.timeline;
  if (lastMoment(sittings) < SECOND) return null;
  return {
    words: drawWords(post, brackets),
    cuts: drawCuts(post),
    sittings: drawSittings(sittings),
    ticks: ticksOf(sittings),
    description: describe(post),
  };
}
