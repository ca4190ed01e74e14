// The parts of a date that an address can hold.
import { offsetMs } from "@/lib/calendar";

const DAY_MS = 86_400_000;
const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

export const padded = (number: number, digits = 2) => String(number).padStart(digits, "0");

/** What the clocks of a zone showed at a moment, as if that were in UTC. */
export const wallClock = (date: Date, timeZone: string) => new Date(+date + offsetMs(+date, timeZone));

const dayOfYear = (wall: Date) => Math.floor((+wall - Date.UTC(wall.getUTCFullYear(), 0)) / DAY_MS) + 1;

export function partsOf(wall: Date) {
  const weekday = wall.getUTCDay();
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(+wall + (4 - (weekday || 7)) * DAY_MS);
  return {
    year: wall.getUTCFullYear(),
    month: wall.getUTCMonth() + 1,
    monthName: MONTHS[wall.getUTCMonth()]!,
    day: wall.getUTCDate(),
    dayOfYear: dayOfYear(wall),
    weekday,
    weekdayName: WEEKDAYS[weekday]!,
    week: Math.ceil(dayOfYear(thursday) / 7),
    weekYear: thursday.getUTCFullYear(),
    hour: wall.getUTCHours(),
    minute: wall.getUTCMinutes(),
    second: wall.getUTCSeconds(),
  };
}

/** The day and time that a date's text shows, whatever zone it names. */
export function writtenClock(written = ""): Date | undefined {
  const match = /^(\d{4})-(\d\d?)-(\d\d?)(?:[T ]+(\d\d?):(\d\d)(?::(\d\d))?)?/i.exec(written);
  const [year, month, ...rest] = match?.slice(1).map((part) => Number(part ?? 0)) ?? [];
  return match ? new Date(Date.UTC(year!, month! - 1, ...rest)) : undefined;
}
