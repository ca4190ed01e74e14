// What a reader of another engine's export is, and what all of them use to describe a post.
import { tooLarge } from "@/lib/refusal";
import { flagOf } from "../../newsletter/list/columns";
import { dateRefusal, isNoDate, readDate } from "../dates";
import { detached, type SourceFile } from "../files/file";
import { encodingOf } from "../files/text";
import { remark } from "../report";
import {
  importKey,
  type IncomingPost,
  type Listing,
  type PostContext,
  type Source,
  type SourcePost,
  type SurveyContext,
} from "../source";
import { pathKey } from "./addresses";

export interface Engine {
  name: string;
  /** Whether a file that starts with this text, which is some kilobytes long, is an export of the engine. */
  recognises(start: string): boolean;
  /** `exports` are the files that it recognised, and `files` all that came with them. */
  survey(exports: SourceFile[], files: SourceFile[], context: SurveyContext): Promise<Source>;
}

const MAX_POSTS = 100_000;
const MAX_ADDRESS = 500;

interface ListedPost {
  /** What tells it from the engine's other posts, on any blog, and stays the same when it is edited. */
  identity: string[];
  title?: string;
  slug?: string;
  guid?: string;
  oldPaths: string[];
  /** What links call it, where that is not its old paths. */
  addresses?: string[];
}

/** Adds a post to the listings of a survey. `engine` goes into its stored key, so it must never change. */
export function addListing(listings: Listing[], engine: string, post: ListedPost): void {
  if (listings.length >= MAX_POSTS)
    throw tooLarge(`The file holds more than the limit of ${MAX_POSTS.toLocaleString("en")} posts.`);
  const oldPaths = [...new Set(post.oldPaths)].filter((path) => path.length <= MAX_ADDRESS);
  listings.push(
    detached({
      key: importKey(engine, ...post.identity),
      name: (post.title || post.slug || `Untitled, number ${listings.length + 1}`).slice(0, 100),
      slug: post.slug?.slice(0, MAX_ADDRESS) || undefined,
      guid: post.guid?.slice(0, MAX_ADDRESS),
      addresses: post.addresses ?? oldPaths.map(pathKey),
      oldPaths,
    }),
  );
}

/** A source's `posts`. `records` goes through the file again, and gives one record for each listing, in their order. */
export const postsOf = <Post>(
  listings: Listing[],
  records: () => AsyncIterable<Post> | Iterable<Post>,
  read: (record: Post, context: PostContext, listing: Listing) => Promise<IncomingPost>,
) =>
  async function* (): AsyncGenerator<SourcePost> {
    let next = 0;
    for await (const record of records()) {
      const listing = listings[next++]!;
      yield { listing, read: (context) => read(record, context, listing) };
    }
  };

/** Each file with its encoding. The report hears of one that was guessed. */
export async function withEncodings(files: SourceFile[], { encoding, report }: SurveyContext) {
  const found: [file: SourceFile, encoding: string][] = [];
  for (const file of files)
    found.push([
      file,
      await encodingOf(file, { encoding, note: (message) => remark(report.notes, message, file.path) }),
    ]);
  return found;
}

export const isYes = (cell = "") => flagOf(cell.toLowerCase()) === true;

/** The date that readers see. One that is there but cannot be read refuses the post, so that a mended file can bring it. */
export function postDate(written: string | undefined, timeZone: string): Date | undefined {
  const date = readDate(written, timeZone);
  if (date || isNoDate(written ?? "")) return date;
  throw dateRefusal(written!);
}
