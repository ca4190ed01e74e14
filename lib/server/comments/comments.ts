import { commentPagePath, postPath } from "@/lib/paths";
import { type Person, personColumns, toPerson } from "../blogs/blogs";
import { db, type Prisma } from "../db/client";
import { type PostSummary } from "../posts/published";
import { visiblePost } from "../posts/visibility";
import { missing } from "@/lib/refusal";

export interface Comment {
  id: number;
  subject: string;
  text: string;
  createdAt: Date;
  /** An imported comment speaks for no account, so its author has no number. */
  author: Person | { id: null; name: string };
}

export interface CommentPage {
  comments: Comment[];
  total: number;
  /** From 1, oldest first. */
  page: number;
  pages: number;
}

export const commentColumns = {
  id: true,
  subject: true,
  text: true,
  createdAt: true,
  author: { select: personColumns },
  importedAuthor: true,
} satisfies Prisma.CommentSelect;

export function toComment(row: Prisma.CommentGetPayload<{ select: typeof commentColumns }>): Comment {
  const { id, subject, text, createdAt, author, importedAuthor } = row;
  return { id, subject, text, createdAt, author: author ? toPerson(author) : { id: null, name: importedAuthor ?? "" } };
}

export const visibleComment = {
  OR: [{ authorId: null }, { author: { suspendedAt: null } }],
} satisfies Prisma.CommentWhereInput;

/** A page of a post's comments, or null past the last one. */
export async function readComments(post: PostSummary, page: number): Promise<CommentPage | null> {
  const where = { postId: post.id, ...visibleComment };
  const size = post.blog.commentsPerPage;
  const total = await db.comment.count({ where });
  const pages = Math.max(1, Math.ceil(total / size));
  if (page > pages) return null;
  const stretch = { orderBy: { id: "asc" }, skip: (page - 1) * size, take: size } as const;
  const rows = await db.comment.findMany({ where, select: commentColumns, ...stretch });
  return { comments: rows.map(toComment), total, page, pages };
}

/** Where a comment is shown, or the latest one before it if it is gone. Null where the post is not public. */
export async function commentPath(postId: number, commentId: number): Promise<string | null> {
  const post = await db.post.findFirst({
    where: { id: postId, publication: visiblePost },
    select: { slug: true, blog: { select: { slug: true, isHome: true, commentsPerPage: true } } },
  });
  if (!post) return null;
  const { _count: place, _max: nearest } = await db.comment.aggregate({
    where: { postId, id: { lte: commentId }, ...visibleComment },
    _count: true,
    _max: { id: true },
  });
  const path = commentPagePath({ path: postPath(post.blog, post.slug!) }, Math.ceil(place / post.blog.commentsPerPage));
  return `${path}#${nearest.id ? `comment-${nearest.id}` : "comments"}`;
}

export async function findCommentPath(id: number): Promise<string | null> {
  const comment = await db.comment.findFirst({ where: { id, ...visibleComment }, select: { postId: true } });
  return comment && commentPath(comment.postId, id);
}

/** Deletes a comment for its author, the owner of its post or the webmaster, and gives the number of the post. */
export async function deleteComment(user: { id: number; webmaster: boolean }, id: number): Promise<number> {
  const mayDelete = user.webmaster ? {} : { OR: [{ authorId: user.id }, { post: { blog: { ownerId: user.id } } }] };
  const comment = await db.comment.findFirst({ where: { id, ...mayDelete }, select: { postId: true } });
  if (!comment) throw missing("comment");
  await db.comment.deleteMany({ where: { id } });
  return comment.postId;
}
