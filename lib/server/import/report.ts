import { detached } from "./files/file";

/** One thing that is true of several posts or files. */
export interface Remark {
  message: string;
  count: number;
  /** The first of those that it is about. */
  names: string[];
}

export interface Report {
  published: number;
  drafts: number;
  comments: number;
  images: number;
  /** Posts that an earlier import brought, and that were left as they are. */
  alreadyHere: number;
  /** What did not come in, by reason. */
  skipped: Remark[];
  /** What came in with a difference. */
  notes: Remark[];
}

const MAX_REMARKS = 200;
const MAX_NAMES = 100;
const MAX_LENGTH = 400;
const OVERFLOW = "There are more reasons than this report can list.";

export const emptyReport = (): Report => ({
  published: 0,
  drafts: 0,
  comments: 0,
  images: 0,
  alreadyHere: 0,
  skipped: [],
  notes: [],
});

/** A file's own words go into the report, which is stored and is printed on terminals. */
export const printable = (text: string) =>
  detached(
    (text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text).replace(/\p{Cc}+/gu, " ").toWellFormed(),
  );

/** Adds to a list of remarks, which stays small however large the file is. */
export function remark(remarks: Remark[], given: string, name: string): void {
  const message = printable(given);
  const found = remarks.find((each) => each.message === message);
  if (found) {
    if (found.count++ < MAX_NAMES) found.names.push(printable(name));
  } else if (remarks.length >= MAX_REMARKS && given !== OVERFLOW) remark(remarks, OVERFLOW, name);
  else remarks.push({ message, count: 1, names: [printable(name)] });
}

const counted = (count: number, thing: string) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;

/** What came in, as a sentence or two. */
export function summarize({ published, drafts, comments, images, alreadyHere }: Report): string {
  const counts = Object.entries({ "published post": published, draft: drafts, comment: comments, image: images });
  const things = counts.filter(([, count]) => count > 0).map(([thing, count]) => counted(count, thing));
  const brought = things.length
    ? `Imported ${new Intl.ListFormat("en-GB").format(things)}.`
    : "Nothing new was imported.";
  if (alreadyHere === 0) return brought;
  return `${brought} ${counted(alreadyHere, "post")} ${alreadyHere === 1 ? "was" : "were"} already here.`;
}
