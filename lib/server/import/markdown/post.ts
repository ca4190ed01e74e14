// What a Markdown file says about its post, by the conventions of Jekyll and Hugo.
import { posix } from "node:path";
import { MEGABYTE } from "@/lib/limits";
import { plainText } from "@/lib/markdown";
import { invalid } from "@/lib/refusal";
import { dateRefusal, isNoDate, readDate } from "../dates";
import type { SourceFile } from "../files/file";
import { type Decoding, readText } from "../files/text";
import type { IncomingPost, PostContext } from "../source";
import type { SiteConfig } from "./config";
import { Fields, splitFrontMatter } from "./frontMatter";
import { HTML_FILE, MARKDOWN_FILE } from "./site";

/** A post of the greatest length in any encoding, with room for images that are written out in it. */
export const MAX_FILE_BYTES = 8 * MEGABYTE;

type Note = PostContext["note"];

export interface MarkdownFile {
  path: string;
  fields: Fields;
  /** Only such a file was run through a generator's templates. */
  hasFrontMatter: boolean;
  title: string;
  slug: string;
  body: string;
}

const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)(?:[-_ ]+|$)(.*)/s;
const HEADING = /^(?:# +(.+)|(.+)\n=+[ \t]*)(?:\n+|$)/;

/** A file's name without its extension. The index of a page bundle goes by its folder. */
export function stemOf(path: string): string {
  const stem = posix.basename(path).replace(MARKDOWN_FILE, "").replace(HTML_FILE, "");
  const folder = posix.basename(posix.dirname(path));
  return /^index(\.[\w-]+)?$/i.test(stem) && folder !== "." ? folder + stem.slice("index".length) : stem;
}

const nameWithoutDate = (path: string) => DATED_NAME.exec(stemOf(path))?.[2] ?? stemOf(path);

function slugOf(fields: Fields, path: string): string {
  const address =
    fields.text("slug") ?? fields.text("permalink", "url")?.replace(/^\w+:\/\/[^/]*|(\/index)?\.html?$|[?#].*/g, "");
  const last = address?.split("/").findLast(Boolean);
  return last && !last.startsWith(":") ? last : nameWithoutDate(path);
}

export async function readMarkdownFile(file: SourceFile, decoding: Decoding): Promise<MarkdownFile> {
  const { path } = file;
  const text = await readText(file, MAX_FILE_BYTES, decoding);
  if (!text.trim()) throw invalid("The file is empty.");
  const { fields: given, body: rest } = splitFrontMatter(text);
  const fields = given ?? new Fields();
  let body = rest.replace(/^\s*\n/, "").trimEnd();
  let title = fields.text("title");

  // The page shows the title itself, so a heading that is the title, or repeats it, goes.
  const heading = HEADING.exec(body.slice(0, 1000));
  const headingText = heading && plainText(heading[0]);
  if (headingText && headingText === (title ??= headingText)) body = body.slice(heading[0].length);
  title ??=
    given && fields.get("title") !== undefined
      ? ""
      : nameWithoutDate(path)
          .replace(/[-_]+/g, " ")
          .replace(/^./u, (first) => first.toUpperCase());
  return { path, fields, hasFrontMatter: Boolean(given), title, slug: slugOf(fields, path), body };
}

/** The post's date. One that is unreadable is refused unless the file has another, because a date cannot be changed later. */
export function dateOf({ fields, path }: MarkdownFile, timeZone: string, note: Note): Date | undefined {
  const stated = ["publishDate", "date", "pubDate", "published_at", "created"].map((name) => fields.text(name));
  // Hugo takes "published" for a date, where Jekyll takes it for a yes or no.
  const published = /\d{4}/.test(fields.text("published") ?? "") ? fields.text("published") : undefined;
  const written = [...stated, published, DATED_NAME.exec(stemOf(path))?.[1]].filter((text) => text !== undefined);
  const usable = written.findIndex((text) => readDate(text, timeZone));
  const faulty = written.find((text) => !isNoDate(text));
  if (usable < 0 && faulty) throw dateRefusal(faulty);
  if (usable > 0) note("The date is not usable, so another from the file or its name was taken.", written[0]);
  return readDate(written[usable], timeZone);
}

/** Jekyll parts tags by spaces, and people by commas. "category" and "tag" hold one. */
function tagsOf(fields: Fields): string[] {
  return ["categories", "category", "tags", "tag", "taxonomies.categories", "taxonomies.tags"].flatMap((name) => {
    const text = fields.text(name) ?? "";
    return fields.list(name) ?? text.split(text.includes(",") || !name.endsWith("s") ? "," : /\s+/);
  });
}

const isMarkedDraft = ({ fields, path }: MarkdownFile) =>
  /(^|\/)_?drafts\//i.test(path) ||
  fields.flag("draft", true) ||
  fields.flag("published", /\d{4}/.test(fields.text("published") ?? "")) === false ||
  fields.flag("publish", false) === false ||
  /^(draft|pending|future|scheduled|trash)/i.test(fields.text("status") ?? "");

/** Why a post that is no draft was still kept from the public. */
function whyHeldBack({ fields }: MarkdownFile, timeZone: string): string | undefined {
  if (fields.text("password")) return "Password-protected posts arrive as drafts.";
  const isHidden =
    ["private", "hidden", "unlisted", "headless"].some((name) => fields.flag(name, true)) ||
    ["status", "visibility"].some((name) => /^(private|hidden|unlisted|members|paid)/i.test(fields.text(name) ?? "")) ||
    ["build.render", "_build.render", "build.list", "_build.list"].some((name) =>
      /^(never|false)$/.test(fields.text(name) ?? ""),
    );
  if (isHidden) return "Private and hidden posts arrive as drafts.";
  const expiry = readDate(fields.text("expiryDate", "unpublishDate"), timeZone);
  return expiry && expiry.getTime() < Date.now() ? "Expired posts arrive as drafts." : undefined;
}

/** All of a post but its text. */
export function describePost(
  own: MarkdownFile,
  config: SiteConfig,
  blogZone: string,
  note: Note,
): Omit<IncomingPost, "version"> {
  const fields = own.fields.over(config.defaultsFor(own.path));
  const file = { ...own, fields };
  const timeZone = config.timeZone ?? blogZone;
  const date = dateOf(file, timeZone, note);
  const isDraft = isMarkedDraft(own);
  const wasLeftOut = isMarkedDraft(file) || config.ignores(file.path);
  const heldBack =
    !isDraft && (wasLeftOut ? "Posts that the old site left out arrive as drafts." : whyHeldBack(file, timeZone));
  const isMarkedPublic = fields.flag("draft", true) === false || fields.flag("published", false);
  if (heldBack) note(heldBack);
  else if (!isDraft && !date)
    note(
      isMarkedPublic ? "The post has no usable date, so it is dated today." : "Files with no date arrive as drafts.",
    );
  return {
    isPublic: !isDraft && !heldBack && Boolean(date ?? isMarkedPublic),
    date,
    updatedAt: readDate(fields.text("lastmod", "last_modified_at", "updated", "modified"), timeZone),
    tags: tagsOf(fields),
    commentsClosed: fields.flag("comments", true) === false,
    comments: [],
  };
}
