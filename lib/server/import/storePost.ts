import type { Blog } from "../blogs/blogs";
import type { Transaction } from "../db/client";
import { createDraft, extendDraft } from "../drafts";
import { LIMITS } from "@/lib/limits";
import { freePostSlug } from "../posts/addresses";
import { publishWithin } from "../posts/publish";
import { MAX_TAG_LENGTH, MAX_TAGS, tidyTags } from "../posts/tags";
import type { IncomingComment, IncomingPost, Listing, PostContext } from "./source";

type Note = PostContext["note"];

const MAX_NAME_LENGTH = 100;
const COMMENTS_PER_INSERT = 500;
const GUID = /^([\da-f-]{36}|https?:\/\/[!-~]{1,300})$/;

const storable = (text: string) => text.replaceAll("\0", "").toWellFormed();
const oneLine = (text: string) =>
  storable(text)
    .replace(/[\r\n]+/g, " ")
    .trim();

/** Shortens what a form would refuse, because a file's writer is not there to be asked. */
function fit(text: string, max: number, label: string, note: Note): string {
  if (text.length <= max) return text;
  note(`${label} was shortened to the limit of ${max.toLocaleString("en")} characters.`);
  return `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

function fitTags(given: string[], language: string, note: Note): string[] {
  const tags = tidyTags(
    given.map((tag) => fit(oneLine(tag), MAX_TAG_LENGTH, "A tag", note)),
    language,
  );
  if (tags.length > MAX_TAGS) note(`Only the first ${MAX_TAGS} tags were kept.`);
  return tags.slice(0, MAX_TAGS);
}

async function storeComments(tx: Transaction, postId: number, comments: IncomingComment[], note: Note) {
  const rows = comments
    .toSorted((one, other) => one.createdAt.getTime() - other.createdAt.getTime())
    .map(({ author, subject, text, createdAt }) => ({
      postId,
      key: "",
      importedAuthor: fit(oneLine(author), MAX_NAME_LENGTH, "A commenter's name", note) || "Anonymous",
      subject: fit(oneLine(subject), LIMITS.titleCharacters, "A comment's subject", note),
      text: fit(storable(text), LIMITS.commentCharacters, "A comment", note),
      createdAt: notAfterNow(createdAt),
    }));
  for (let first = 0; first < rows.length; first += COMMENTS_PER_INSERT) {
    await tx.comment.createMany({ data: rows.slice(first, first + COMMENTS_PER_INSERT) });
  }
}

const notAfterNow = (date?: Date) => new Date(Math.min(date?.getTime() ?? Infinity, Date.now()));

/** A post keeps its id in feeds, unless that would make feed readers take it for another post of this site. */
async function freeGuid(tx: Transaction, guid = ""): Promise<string | undefined> {
  return GUID.test(guid) && !(await tx.post.count({ where: { guid } })) ? guid : undefined;
}

/** Whether the post claims to know anything about how it was written. */
function hasHistory({ version, unpublished }: IncomingPost): boolean {
  const changes = "changes" in version ? version.changes.concat(unpublished?.changes ?? []) : [];
  return changes.length > 1 || changes.some(({ origin, ages }) => origin !== "imported" || ages);
}

/** Changes that were discarded stay in the history, and leave nothing to publish. */
async function storeUnpublished(tx: Transaction, postId: number, later: NonNullable<IncomingPost["unpublished"]>) {
  await extendDraft(tx, postId, later);
  await tx.$executeRaw`
    UPDATE "Draft" d SET "publishedVersion" = d.version FROM "Publication" p
    WHERE d."postId" = ${postId} AND p."postId" = d."postId" AND (d.title, d.text, d.ages) = (p.title, p.text, p.ages)`;
}

interface Destination {
  blog: Blog;
  listing: Listing;
  slug: string | null;
  note: Note;
}

/** Stores a post, and says whether it is public. One dated in the future never is. */
export async function storePost(tx: Transaction, post: IncomingPost, { blog, listing, slug, note }: Destination) {
  const isScheduled = post.date !== undefined && post.date.getTime() > Date.now();
  if (isScheduled && post.isPublic) note("Scheduled posts arrive as drafts.");
  const isPublic = post.isPublic && !isScheduled;
  const titled = <Version extends { title: string }>(version: Version) => ({
    ...version,
    title: fit(oneLine(version.title), LIMITS.titleCharacters, "The title", note),
  });

  const { id: postId } = await tx.post.create({
    data: {
      blogId: blog.id,
      importKey: listing.key,
      guid: await freeGuid(tx, listing.guid),
      slug: slug && (await freePostSlug(tx, blog.id, slug)),
      tags: fitTags(post.tags, blog.language, note),
      disclosure: post.disclosure,
      commentsClosed: post.commentsClosed,
      historyImported: hasHistory(post),
      firstPublishedChanges: post.firstPublishedChanges,
      createdAt: notAfterNow(post.createdAt ?? post.date),
      datedAt: isScheduled ? undefined : post.date,
    },
    select: { id: true },
  });
  const { version } = await createDraft(tx, postId, titled(post.version));
  const updatedAt = notAfterNow(
    post.date && !(post.updatedAt && post.updatedAt > post.date) ? post.date : post.updatedAt,
  );
  if (isPublic) await publishWithin(tx, { userId: blog.owner.id, postId }, { base: version }, updatedAt);
  if (post.unpublished) await storeUnpublished(tx, postId, titled(post.unpublished));
  const saved = { updatedAt: post.savedAt ? notAfterNow(post.savedAt) : updatedAt };
  await tx.draft.updateMany({ where: { postId }, data: saved });
  await storeComments(tx, postId, post.comments, note);
  return isPublic;
}
