import { randomUUID } from "node:crypto";
import { z } from "zod";
import { line, paragraphs, parse, parseRowId } from "@/lib/fields";
import { LIMITS } from "@/lib/limits";
import { forbidden, invalid, missing } from "@/lib/refusal";
import { db } from "../db/client";
import { visiblePost } from "../posts/visibility";
import { rateLimit } from "../rateLimit/rateLimit";
import { fromNow, MINUTE } from "../signIn/expiry";
import { visibleComment } from "./comments";

/** The form is the same for every reader and holds no key. So a repeat within this time is taken for a double submit. */
const DOUBLE_SUBMIT = 5 * MINUTE;

/** The fields of the comment form, unchecked. */
export type CommentFields = Record<"post" | "parent" | "subject" | "text", string>;

export interface NewComment {
  postId: number;
  parentId?: number;
  subject: string;
  text: string;
}

const words = z.object({
  subject: line("The subject", LIMITS.titleCharacters),
  text: paragraphs("The comment", LIMITS.commentCharacters).min(1, "Write a comment first."),
});

const noSuchParent = () => invalid("The comment that you answered is no longer on this post.", "parent");

export function parseComment(fields: CommentFields): NewComment {
  const postId = parseRowId(fields.post);
  if (postId === null) throw missing("post");
  const parentId = fields.parent ? parseRowId(fields.parent) : undefined;
  if (parentId === null) throw noSuchParent();
  return { postId, parentId, ...parse(words, fields) };
}

/** Refuses a comment that its post does not take, from this author or, without one, from anybody. */
export async function requireAccepted({ postId, parentId }: NewComment, authorId?: number): Promise<void> {
  const post = await db.post.findFirst({
    where: { id: postId, publication: visiblePost },
    select: { commentsClosed: true, blogId: true },
  });
  if (!post) throw missing("post");
  if (post.commentsClosed) throw forbidden("Comments on this post are closed.");
  if (authorId && (await db.block.count({ where: { blogId: post.blogId, userId: authorId } }))) {
    throw forbidden("The owner of this blog has blocked you from commenting.");
  }
  if (parentId && !(await db.comment.count({ where: { id: parentId, postId, ...visibleComment } }))) {
    throw noSuchParent();
  }
}

/** Adds a comment and gives its number. A double submit gives the number of the first. */
export async function addComment(authorId: number, comment: NewComment): Promise<number> {
  await rateLimit("comment", authorId);
  await requireAccepted(comment, authorId);
  const data = { ...comment, parentId: comment.parentId ?? null, authorId };
  return db.$transaction(async (tx) => {
    // Two requests at once must not both find that there is no such comment yet.
    await tx.$executeRaw`SELECT FROM "User" WHERE id = ${authorId} FOR NO KEY UPDATE`;
    const select = { id: true };
    const same = await tx.comment.findFirst({ where: { ...data, createdAt: { gt: fromNow(-DOUBLE_SUBMIT) } }, select });
    return (same ?? (await tx.comment.create({ data: { ...data, key: randomUUID() }, select }))).id;
  });
}
