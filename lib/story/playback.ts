// The arithmetic of a replay. It runs in the browser.
import type { Change } from "../wordAge/change";
import { type Sitting, keyboardTime, lastMoment, type Moment, SECOND } from "./writingTime";
import type { PublicEdit } from "./publicEdits";
import { lastAtMost } from "./timeline";

export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const LONGEST_SHOW = 90 * SECOND;
/** A viewer waits no longer than this for the next thing to happen. */
const LONGEST_WAIT = 600;

/** The slowest speed that shows the whole writing in a minute and a half. */
export const fittingSpeed = (sittings: Sitting[]) =>
  SPEEDS.find((speed) => keyboardTime(sittings) / speed <= LONGEST_SHOW) ?? SPEEDS.at(-1)!;

/** How many of these ascending moments have come by `now`. */
export const countUntil = (moments: readonly Moment[], now: Moment) =>
  now >= (moments[0] ?? Infinity) ? 1 + lastAtMost(moments, now, (moment) => moment) : 0;

/** Where playing leads in `ms` of the viewer's time. It leaps over breaks, and hurries on to the next of `moments`. */
export function advance(
  sittings: Sitting[],
  moments: readonly Moment[],
  now: Moment,
  ms: number,
  speed: number,
): Moment {
  const upcoming = moments[countUntil(moments, now)] ?? lastMoment(sittings);
  const next = Math.max(now + ms * speed, upcoming - LONGEST_WAIT * speed);
  const sitting = sittings.find(({ start, length }) => next <= start + length);
  return sitting ? Math.max(next, sitting.start) : lastMoment(sittings);
}

/** The edits as a log again, dated by moments. */
export function changesFrom(edits: readonly PublicEdit[]): Change[] {
  let [at, cursor] = [0, 0];
  return edits.map(([wait, skip, deleted, insert, ages]) => {
    const from = cursor + skip;
    at += wait;
    cursor = from + insert.length;
    const runs: Change["ages"] = ages?.map(([length, moment]) => [length, moment, "typed"]);
    return { at, from, to: from + deleted, insert, origin: "typed", ages: runs };
  });
}
