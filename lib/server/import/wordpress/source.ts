import { readSegment } from "@/lib/slug";
import { LIMITS } from "@/lib/limits";
import { invalid, tooLarge } from "@/lib/refusal";
import { isNoDate, readDate } from "../dates";
import { detached, type SourceFile } from "../files/file";
import { encodingOf } from "../files/text";
import { remark } from "../report";
import {
  importKey,
  type IncomingComment,
  type IncomingPost,
  type Listing,
  type PostContext,
  type Source,
  type SurveyContext,
} from "../source";
import { commentText, lookupForm, markdownOf, plainText } from "./content";
import { childrenOf, type Item, readChannel, valueOf } from "./items";
import { Library } from "./library";

const MAX_POSTS = 100_000;
const MAX_ADDRESS = 500;

const SKIPPED_TYPES = new Map(
  Object.entries({
    page: "Pages are not imported: a blog here has only posts.",
    attachment: "Media files are not in a WordPress export, and nothing is fetched. Posts keep their addresses.",
  }),
);
const HELD_BACK = new Map(
  Object.entries({
    private: "Private posts arrive as drafts.",
    future: "Scheduled posts arrive as drafts.",
    pending: "Posts that await review arrive as drafts.",
  }),
);

const titleOf = (item: Item) => plainText(valueOf(item, "title"));
const nameOf = (item: Item) =>
  titleOf(item).slice(0, 100) || `Untitled, number ${valueOf(item, "wp:post_id").slice(0, 20) || "unknown"}`;
const typeOf = (item: Item) => valueOf(item, "wp:post_type").toLowerCase() || "post";
const statusOf = (item: Item) => valueOf(item, "wp:status").toLowerCase();

function whySkipped(item: Item): string | undefined {
  const type = typeOf(item);
  if (type !== "post") return SKIPPED_TYPES.get(type) ?? `Items of the type “${type.slice(0, 40)}” are not posts.`;
  if (statusOf(item) === "trash") return "The post was in the trash.";
  return statusOf(item) === "auto-draft" ? "WordPress began this draft, and no one saved it." : undefined;
}

function listingOf(item: Item): Listing {
  const [guid, id, link, slug] = ["guid", "wp:post_id", "link", "wp:post_name"].map((name) =>
    valueOf(item, name).slice(0, MAX_ADDRESS),
  ) as [string, string, string, string];
  // A guid outlasts a change of domain, but plugins copy it to other posts. A number alone is not unique across blogs.
  const identity = guid && id ? [guid, id] : [guid || link, id, titleOf(item), valueOf(item, "wp:post_date")];
  const addresses = [link, guid].filter(Boolean).map(lookupForm);
  return detached({
    key: importKey("wordpress", ...identity),
    name: nameOf(item),
    guid,
    slug: readSegment(slug) || slug,
    addresses,
  });
}

/** The first usable one of a date's two forms. The local one is in a zone that the file does not name. */
const dateOf = (item: Item, name: string, timeZone: string) =>
  readDate(valueOf(item, `${name}_gmt`), "UTC") ?? readDate(valueOf(item, name), timeZone);

function commentsOf(item: Item, fallback: Date, timeZone: string, note: PostContext["note"]): IncomingComment[] {
  return childrenOf(item, "wp:comment").flatMap((comment) => {
    if (valueOf(comment, "wp:comment_approved") !== "1" || !/^(comment)?$/.test(valueOf(comment, "wp:comment_type"))) {
      note("Spam, pingbacks and comments that were never approved were left out.");
      return [];
    }
    const text = commentText(valueOf(comment, "wp:comment_content"));
    const createdAt = dateOf(comment, "wp:comment_date", timeZone) ?? fallback;
    return text ? [{ author: plainText(valueOf(comment, "wp:comment_author")), subject: "", text, createdAt }] : [];
  });
}

function datesOf(item: Item, timeZone: string, note: PostContext["note"]) {
  const status = statusOf(item);
  const [universal, local] = [valueOf(item, "wp:post_date_gmt"), valueOf(item, "wp:post_date")];
  const updatedAt = dateOf(item, "wp:post_modified", timeZone);
  const stated = readDate(universal, "UTC") ?? readDate(local, timeZone) ?? readDate(valueOf(item, "pubDate"), "UTC");
  // WordPress leaves a draft's universal date empty until the writer sets one, and dates it on publishing.
  const floats = status !== "publish" && status !== "private" && isNoDate(universal);
  if (!stated && !floats) {
    const instead = updatedAt ? "it is dated by its last change" : "it is dated today";
    note(`The post has no usable date, so ${instead}.`, local || universal);
  }
  return {
    date: floats ? undefined : (stated ?? updatedAt),
    createdAt: stated ?? updatedAt,
    updatedAt: updatedAt ?? stated,
  };
}

async function readPost(item: Item, library: Library, timeZone: string, context: PostContext): Promise<IncomingPost> {
  const { note } = context;
  const status = statusOf(item);
  const hasPassword = valueOf(item, "wp:post_password") !== "";
  const heldBack = hasPassword ? "Password-protected posts arrive as drafts." : HELD_BACK.get(status);
  if (heldBack) note(heldBack);
  const dates = datesOf(item, timeZone, note);
  const tags = childrenOf(item, "category")
    .filter(({ attributes }) => /^(category|post_tag|tag)$/.test(attributes.domain ?? "category"))
    .map(({ text }) => plainText(text))
    .filter((tag) => tag !== "Uncategorized");
  return {
    version: { title: titleOf(item), text: await markdownOf(item, library, context) },
    isPublic: status === "publish" && !hasPassword,
    ...dates,
    tags,
    commentsClosed: valueOf(item, "wp:comment_status") === "closed",
    comments: commentsOf(item, dates.createdAt ?? new Date(), timeZone, note),
  };
}

/** One WordPress export, or the several that a large blog is cut into. `others` are the rest of their zip. */
export async function surveyWordPress(
  files: SourceFile[],
  context: SurveyContext,
  others: SourceFile[] = [],
): Promise<Source> {
  const { report, encoding, timeZone } = context;
  const library = new Library();
  const listings: Listing[] = [];
  const encodings = new Map<SourceFile, string>();
  let title: string | undefined;

  for (const file of files) {
    encodings.set(
      file,
      await encodingOf(file, { encoding, note: (message) => remark(report.notes, message, file.path) }),
    );
    let isExport = false;
    for await (const item of readChannel(file, encodings.get(file)!)) {
      isExport ||= [item, ...item.children].some(({ name }) => name.startsWith("wp:"));
      if (item.name === "title")
        title ??= detached(plainText(item.text).slice(0, LIMITS.titleCharacters).toWellFormed());
      if (item.name !== "item") continue;
      if (typeOf(item) === "attachment") library.addAttachment(item);
      const reason = whySkipped(item);
      if (typeOf(item) === "wp_block") library.addPattern(item);
      else if (reason) remark(report.skipped, reason, nameOf(item));
      else if (listings.push(listingOf(item)) > MAX_POSTS) {
        throw tooLarge(`The file holds more than the limit of ${MAX_POSTS.toLocaleString("en")} posts.`);
      }
    }
    if (!isExport)
      throw invalid(`${file.path} is a feed, not a WordPress export. In WordPress, choose Tools, then Export.`);
  }
  for (const file of others)
    if (!encodings.has(file)) remark(report.skipped, "The file is not a WordPress export.", file.path);

  async function* posts() {
    let next = 0;
    for (const file of files) {
      for await (const item of readChannel(file, encodings.get(file)!)) {
        if (item.name !== "item" || whySkipped(item)) continue;
        yield { listing: listings[next++]!, read: (post: PostContext) => readPost(item, library, timeZone, post) };
      }
    }
  }
  return { listings, settings: { title }, posts };
}
