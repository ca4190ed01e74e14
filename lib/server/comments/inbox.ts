// Others' comments on a blog, as its owner's dashboard lists them.
import type { Blog } from "../blogs/blogs";
import { db, type Prisma } from "../db/client";
import { postHeading } from "@/lib/excerpt";
import { visiblePost } from "../posts/visibility";
import { type Comment, commentColumns, toComment } from "./comments";

export interface ReceivedComment extends Comment {
  postHeading: string;
  unread: boolean;
}

export interface Inbox {
  /** Newest first. */
  comments: ReceivedComment[];
  unread: number;
  /** The value of `before` for the next page, if there is one. */
  older?: number;
}

export async function readInbox(blog: Blog, size: number, before?: number): Promise<Inbox> {
  const received = {
    author: { suspendedAt: null },
    authorId: { not: blog.owner.id },
    post: { blogId: blog.id, publication: visiblePost },
  } satisfies Prisma.CommentWhereInput;
  const { lastReadComment } = await db.blog.findUniqueOrThrow({ where: { id: blog.id } });
  const [rows, unread] = await Promise.all([
    db.comment.findMany({
      where: { ...received, id: { lt: before } },
      orderBy: { id: "desc" },
      take: size + 1,
      select: { ...commentColumns, post: { select: { publication: { select: { title: true, excerpt: true } } } } },
    }),
    db.comment.count({ where: { ...received, id: { gt: lastReadComment } } }),
  ]);
  const comments = rows.slice(0, size).map(({ post, ...comment }) => ({
    ...toComment(comment),
    postHeading: postHeading(post.publication ?? { title: "", excerpt: "" }),
    unread: comment.id > lastReadComment,
  }));
  return { comments, unread, older: rows.length > size ? comments.at(-1)!.id : undefined };
}

/** Takes the newest comment that the owner was shown, so that one made since then stays new. */
export async function markRead(ownerId: number, upTo: number): Promise<void> {
  await db.blog.updateMany({ where: { ownerId, lastReadComment: { lt: upTo } }, data: { lastReadComment: upTo } });
}
