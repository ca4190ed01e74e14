// The export format, which docs/moving.md describes. A change that an older release would misread needs a new version.
import { z } from "zod";
import { blogSettings } from "../blogs/settings";
import { IMAGE_ID } from "../images/images";
import { type Change, ORIGINS } from "@/lib/wordAge";

export const FORMAT = "senescribe-export";
export const VERSION = 1;
export const MANIFEST = "senescribe.json";
export const SUBSCRIBERS = "subscribers.csv";

export type BlogSettings = z.output<typeof blogSettings>;

export const manifestSchema = z.object({
  format: z.literal(FORMAT),
  version: z.int().min(1),
  blog: blogSettings.nullable(),
});

/** The files of one post share a name. */
export const postFiles = (name: string) => ({
  published: `posts/${name}.md`,
  draft: `drafts/${name}.md`,
  history: `history/${name}.json`,
  comments: `comments/${name}.json`,
});

const time = z.int().min(1).max(Date.UTC(9999, 0));
const offset = z.int().min(0);
const origin = z.enum(ORIGINS);
const runs = z.array(z.tuple([z.int().min(1), time.nullable(), origin]));
const storedChange = z.tuple([time, offset, offset, z.string(), origin, runs.optional()]);
const storedVersion = z.object({ changes: offset, ages: runs });

/** Each version is the text that the first so many changes lead to. Its ages follow from them, and are given for other programs. */
export const historySchema = z.object({
  published: storedVersion.nullable(),
  /** How many of the changes had been made when the post was first published, if that is known. */
  firstPublished: offset.max(2 ** 31 - 1).nullish(),
  draft: storedVersion,
  changes: z.array(storedChange),
});
export type History = z.output<typeof historySchema>;
type StoredChange = History["changes"][number];

export const packChange = ({ at, from, to, insert, origin, ages }: Change): StoredChange =>
  ages ? [at, from, to, insert, origin, ages] : [at, from, to, insert, origin];

export const unpackChange = ([at, from, to, insert, origin, ages]: StoredChange): Change =>
  ages ? { at, from, to, insert, origin, ages } : { at, from, to, insert, origin };

export const commentsSchema = z.array(
  z.object({ author: z.string(), subject: z.string(), text: z.string(), date: z.iso.datetime({ offset: true }) }),
);

/** A text whose images are found beside it in the zip, so that any Markdown viewer shows them. */
export function withImageFiles(text: string, fileNames: Map<string, string>): string {
  return text.replace(new RegExp(`(?<=\\]\\(|\\]: )/images/(${IMAGE_ID})(?![\\w.])`, "g"), (address, id) =>
    fileNames.has(id) ? `../images/${fileNames.get(id)}` : address,
  );
}

/** Undoes `withImageFiles`. */
export const withImageAddresses = (text: string) =>
  text.replace(new RegExp(`(?<=\\]\\(|\\]: )\\.\\./images/(${IMAGE_ID})\\.\\w+`, "g"), "/images/$1");
