import { z } from "zod";
import { postPath, RESERVED_POST_SLUGS } from "@/lib/paths";
import { renderOptionsOf } from "../blogs/renderOptions";
import { disclosureField } from "../blogs/settings";
import { freeSlug, slugify } from "@/lib/slug";
import { db, type Transaction } from "../db/client";
import { lockDraft, markPublished, type OwnDraft, versionField } from "../drafts";
import { checkNesting } from "@/lib/markdown";
import { missing } from "@/lib/refusal";
import { indexPost } from "./searchEntry";
import { firstPublication, storyColumns } from "./storyColumns";
import { excerptOf } from "./derived";
import { mailField, mailPost, stopMailing } from "./mailing";
import { owned } from "./own";
import { tagsField, tidyTags } from "./tags";

/** WordPress's limit, so that an imported post keeps its slug whole. */
export const MAX_SLUG_LENGTH = 200;
const UNTITLED_SLUG_LENGTH = 40;

/** Tags and disclosure that are left out stay as they are. */
export const publishRequest = z.object({
  base: versionField,
  tags: tagsField.optional(),
  disclosure: disclosureField.optional(),
  mail: mailField.optional(),
});

type PublishRequest = z.output<typeof publishRequest>;

/** A slug like `wanted` that no other post of the blog has, or can take before `tx` ends. */
export async function freePostSlug(tx: Transaction, blogId: number, wanted: string): Promise<string> {
  await tx.$executeRaw`SELECT FROM "Blog" WHERE "id" = ${blogId} FOR NO KEY UPDATE`;
  return freeSlug(slugify(wanted, MAX_SLUG_LENGTH) || "post", RESERVED_POST_SLUGS, (slugs) =>
    tx.post.findMany({ where: { blogId, slug: { in: slugs } }, select: { slug: true } }),
  );
}

/**
 * Freezes the draft as the version that readers see, and gives its path. Refuses with 409 unless it is at `base`.
 * A post that has a slug or a date keeps it. `now` is for an import, whose posts were last changed long ago.
 */
export async function publishWithin(tx: Transaction, own: OwnDraft, request: PublishRequest, now = new Date()) {
  const { postId } = own;
  const { version, publishedVersion, title, aged, ages } = await lockDraft(tx, own, request.base);
  const { text } = aged;
  checkNesting(text);

  const post = await tx.post.findUniqueOrThrow({ where: { id: postId }, include: { blog: true } });
  const { blog, blogId } = post;
  const options = renderOptionsOf(blog);
  const excerpt = excerptOf(text, options);
  const tags = tidyTags(request.tags ?? post.tags, blog.language);
  const disclosure = request.disclosure ?? post.disclosure ?? blog.disclosure;
  const publishedAt = post.datedAt ?? now;
  const wanted = slugify(title, undefined, blog.language) || slugify(excerpt, UNTITLED_SLUG_LENGTH, blog.language);
  const slug = post.slug ?? (await freePostSlug(tx, blogId, wanted));
  const firstPublishedChanges = await firstPublication(tx, post, version);
  await tx.post.update({
    where: { id: postId },
    data: { slug, tags, disclosure, datedAt: publishedAt, firstPublishedChanges },
  });

  const story = await storyColumns(tx, {
    postId,
    version,
    text,
    ages,
    disclosure,
    timeZone: blog.timeZone,
    historyImported: post.historyImported,
    firstPublishedChanges,
  });
  const frozen = { draftVersion: version, title, text, ages, disclosure, excerpt, ...story };
  await tx.publication.upsert({
    where: { postId },
    create: { ...frozen, postId, blogId, publishedAt, updatedAt: now },
    update: { ...frozen, updatedAt: publishedVersion === version ? undefined : now },
    select: { postId: true },
  });
  await indexPost(tx, { postId, blogId, publishedAt, title, text, tags });
  await markPublished(tx, postId, version);
  if (request.mail) await mailPost(tx, postId);
  return postPath(blog, slug);
}

export const publish = (own: OwnDraft, request: PublishRequest) =>
  db.$transaction((tx) => publishWithin(tx, own, request));

/** Makes a post a draft again. It keeps its address, date and comments for when it is next published. */
export async function withdraw(tx: Transaction, postId: number): Promise<void> {
  // The draft comes first, because its lock is the one that publishing holds.
  await markPublished(tx, postId, null);
  await tx.publication.deleteMany({ where: { postId } });
  await stopMailing(tx, postId);
}

export async function unpublish(own: OwnDraft): Promise<void> {
  if (!(await db.post.count({ where: { ...owned(own), deletedAt: null } }))) throw missing("post");
  await db.$transaction((tx) => withdraw(tx, own.postId));
}
