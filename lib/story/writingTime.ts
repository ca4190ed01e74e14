// Writing time as readers are told it. It holds no date or time of day, and runs in the browser too.

/** Milliseconds along the writing of a post, in which pauses are shortened and each break is a small fixed gap. */
export type Moment = number;

/** A run of edits without a break. A post's sittings are in order, and a wholly imported post has none. */
export interface Sitting {
  /** The calendar day on which it began. The first day of writing is 1. */
  day: number;
  start: Moment;
  /** Its time at the keyboard. */
  length: number;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;

export const lastMoment = (sittings: Sitting[]): Moment =>
  (sittings.at(-1)?.start ?? 0) + (sittings.at(-1)?.length ?? 0);

export const keyboardTime = (sittings: Sitting[]) => sittings.reduce((sum, { length }) => sum + length, 0);

/** How far through the writing a moment is, from 0 to 1. */
export const progress = (sittings: Sitting[], moment: Moment) => Math.min(1, moment / (lastMoment(sittings) || 1));

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** "40 s", "14 min" or "2 h 10 min". */
export function formatDuration(ms: number): string {
  if (Math.round(ms / SECOND) < 60) return `${Math.round(ms / SECOND)} s`;
  const minutes = Math.round(ms / MINUTE);
  if (minutes < 60) return `${minutes} min`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ""}`;
}

/** The day of a moment, and the time at the keyboard on that day until then. */
function locate(sittings: Sitting[], moment: Moment): { day: number; elapsed: number } {
  const begun = sittings.filter(({ start }) => start <= moment);
  const { day, start, length } = begun.pop() ?? { day: 1, start: 0, length: 0 };
  const earlier = keyboardTime(begun.filter((sitting) => sitting.day === day));
  return { day, elapsed: earlier + Math.min(moment - start, length) };
}

export const tookDays = (sittings: Sitting[]) => (sittings.at(-1)?.day ?? 1) > 1;

function describeElapsed(ms: number): string {
  if (ms < SECOND) return "at the start";
  if (ms < MINUTE) return `${counted(Math.floor(ms / SECOND), "second")} in`;
  return ms < HOUR ? `${counted(Math.floor(ms / MINUTE), "minute")} in` : `${formatDuration(ms)} in`;
}

/** "day 2, 14 minutes in". A post written in one day leaves the day out. */
export function describeMoment(sittings: Sitting[], moment: Moment): string {
  const { day, elapsed } = locate(sittings, moment);
  return `${tookDays(sittings) ? `day ${day}, ` : ""}${describeElapsed(elapsed)}`;
}

/** "day 2" or "days 2–5". */
export function describeDays(sittings: Sitting[], first: Moment, last: Moment): string {
  const [from, to] = [locate(sittings, first).day, locate(sittings, last).day];
  return from === to ? `day ${from}` : `days ${from}–${to}`;
}

/** "days 2–5", or within one day "day 2, 14–40 min". */
export function describePeriod(sittings: Sitting[], first: Moment, last: Moment): string {
  const [from, to] = [locate(sittings, first), locate(sittings, last)];
  if (from.day !== to.day) return describeDays(sittings, first, last);
  const day = tookDays(sittings) ? `day ${from.day}` : "";
  if (to.elapsed < SECOND) return day || "at the start";
  const [unit, name, digits] =
    to.elapsed < 2 * MINUTE ? [SECOND, "s", 0] : to.elapsed < 2 * HOUR ? [MINUTE, "min", 0] : [HOUR, "h", 1];
  const ends = new Set([from, to].map(({ elapsed }) => Number((elapsed / unit).toFixed(digits))));
  return `${day && `${day}, `}${[...ends].join("–")} ${name}`;
}
