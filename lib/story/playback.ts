// The arithmetic of a replay. It runs in the browser.
import { applyChanges, type Change } from "../wordAge/change";
import { importedText } from "../wordAge/agedText";
import { Rope } from "../wordAge/rope";
import { type Clock, keyboardTime, lastMoment, type Moment, SECOND } from "./clock";
import type { PublicEdit } from "./publicEdits";
import { lastAtMost } from "./timeline";

export const SPEEDS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const LONGEST_SHOW = 90 * SECOND;
/** A viewer waits no longer than this for the next thing to happen. */
const LONGEST_WAIT = 600;
const EDITS_PER_SNAPSHOT = 256;

/** The slowest speed that shows the whole writing in a minute and a half. */
export const fittingSpeed = (clock: Clock) =>
  SPEEDS.find((speed) => keyboardTime(clock) / speed <= LONGEST_SHOW) ?? SPEEDS.at(-1)!;

/** How many of these ascending moments have come by `now`. */
export const countUntil = (moments: readonly Moment[], now: Moment) =>
  now >= (moments[0] ?? Infinity) ? 1 + lastAtMost(moments, now, (moment) => moment) : 0;

/** Where playing leads in `ms` of the viewer's time. It leaps over breaks, and hurries on to the next of `moments`. */
export function advance(clock: Clock, moments: readonly Moment[], now: Moment, ms: number, speed: number): Moment {
  const upcoming = moments[countUntil(moments, now)] ?? lastMoment(clock);
  const next = Math.max(now + ms * speed, upcoming - LONGEST_WAIT * speed);
  const sitting = clock.find(({ start, length }) => next <= start + length);
  return sitting ? Math.max(next, sitting.start) : lastMoment(clock);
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

/** Gives the text after any number of changes, in either direction, without going through them all each time. */
export class Reel {
  private readonly snapshots = [Rope.of(importedText(""))];
  private latest = { count: 0, text: this.snapshots[0]! };

  constructor(private readonly changes: readonly Change[]) {}

  textAfter(count: number): Rope {
    const { snapshots, changes } = this;
    const index = Math.floor(count / EDITS_PER_SNAPSHOT);
    while (snapshots.length <= index) {
      const end = snapshots.length * EDITS_PER_SNAPSHOT;
      snapshots.push(applyChanges(snapshots.at(-1)!, changes.slice(end - EDITS_PER_SNAPSHOT, end)));
    }
    const snapshot = { count: index * EDITS_PER_SNAPSHOT, text: snapshots[index]! };
    const from = this.latest.count > snapshot.count && this.latest.count <= count ? this.latest : snapshot;
    this.latest = { count, text: applyChanges(from.text, changes.slice(from.count, count)) };
    return this.latest.text;
  }
}
