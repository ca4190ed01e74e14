// Jekyll's permalink settings: https://jekyllrb.com/docs/permalinks/
import { padded, partsOf, wallClock, writtenClock } from "./calendarDays";

const STYLES = new Map(
  Object.entries({
    date: "/:categories/:year/:month/:day/:title:output_ext",
    pretty: "/:categories/:year/:month/:day/:title/",
    ordinal: "/:categories/:year/:y_day/:title:output_ext",
    weekdate: "/:categories/:year/W:week/:short_day/:title:output_ext",
    none: "/:categories/:title:output_ext",
  }),
);

/** The pattern of posts' addresses, from the name of a style or a pattern. */
export const postPattern = (setting = "date") => STYLES.get(setting) ?? setting;

/** Pages and collections end their addresses as posts do. */
export const endingOf = (pattern: string) => /(\/|:output_ext)$/.exec(pattern)?.[0] ?? "";

const hyphenated = (text: string, unwanted: RegExp) => text.replace(unwanted, "-").replace(/^-|-$/g, "");
export const jekyllSlug = (text: string) => hyphenated(text, /[^\p{M}\p{L}\p{Nd}]+/gu).toLowerCase();

function dateValues(wall: Date) {
  const date = partsOf(wall);
  return {
    year: date.year,
    short_year: padded(date.year % 100),
    month: padded(date.month),
    i_month: date.month,
    short_month: date.monthName.slice(0, 3),
    long_month: date.monthName,
    day: padded(date.day),
    i_day: date.day,
    y_day: padded(date.dayOfYear, 3),
    w_year: date.weekYear,
    week: padded(date.week),
    w_day: date.weekday || 7,
    short_day: date.weekdayName.slice(0, 3),
    long_day: date.weekdayName,
    hour: padded(date.hour),
    minute: padded(date.minute),
    second: padded(date.second),
  };
}

/**
 * The times that a post's address may show, the likeliest first. Jekyll takes a full time with no zone for UTC, and
 * shows every time in the site's zone, or else in that of the machine that built it: UTC, or the writer's own.
 */
export function clocksOf(
  stated = "",
  name: string,
  date: Date | undefined,
  siteZone: string | undefined,
  usedZone: string,
) {
  const written = writtenClock(stated);
  const hasZone = /:\d\d(\.\d+)? ?(z|[+-]\d)/i.test(stated);
  const moment = hasZone ? date : /:\d\d:\d\d$/.test(stated) ? written : undefined;
  const shown = moment ? wallClock(moment, siteZone ?? "UTC") : date && wallClock(date, usedZone);
  return [shown, written, writtenClock(name)].filter((clock, index) => clock || index === 0);
}

export interface JekyllDocument {
  /** The file's name with no extension, and the slug: the one that it states, or its name with no date. */
  name: string;
  slug: string;
  /** A page's folder, or the path of a file in its collection. */
  path: string;
  collection: string;
  categories: string[];
  wall?: Date;
}

/** Nothing where the pattern asks for what the document does not have. */
export function jekyllPath(pattern: string, document: JekyllDocument): string | undefined {
  const { name, slug, path, collection, categories, wall } = document;
  const folders = (spell: (category: string) => string) => [...new Set(categories.map(spell))].join("/");
  const values = new Map<string, string | number>(
    Object.entries({
      ...(wall && dateValues(wall)),
      title: hyphenated(slug, /[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu),
      slug: jekyllSlug(slug),
      name: jekyllSlug(name),
      basename: name,
      path,
      collection,
      categories: folders((category) => category.toLowerCase()),
      slugified_categories: folders(jekyllSlug),
      output_ext: ".html",
    }),
  );
  let isWhole = true;
  const filled = pattern.replace(/:([a-z]+(?:_[a-z]+)?)/g, (_, key: string) => {
    isWhole &&= values.has(key);
    return String(values.get(key));
  });
  return isWhole ? `/${filled}`.replace(/\/{2,}/g, "/") : undefined;
}
