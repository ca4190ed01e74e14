// What the owner of a blog can do about its comments.
import { postPath } from "@/lib/paths";
import { type Person, personColumns, requireOwnBlog, toPerson } from "../blogs/blogs";
import { db } from "../db/client";
import { invalid, missing } from "@/lib/refusal";
import { visiblePost } from "../posts/visibility";

/** Closes or opens a published post's comments, and gives its path. */
export async function setCommentsClosed(ownerId: number, postId: number, commentsClosed: boolean): Promise<string> {
  const blog = await requireOwnBlog(ownerId);
  const [post] = await db.post.updateManyAndReturn({
    where: { id: postId, blogId: blog.id, publication: visiblePost },
    data: { commentsClosed },
    select: { slug: true },
  });
  if (!post) throw missing("post");
  return postPath(blog, post.slug!);
}

/** Stops the author of a comment on the owner's blog from making more there. Gives the number of the post. */
export async function blockCommenter(ownerId: number, commentId: number): Promise<number> {
  const comment = await db.comment.findFirst({
    where: { id: commentId, post: { blog: { ownerId } } },
    select: { authorId: true, post: { select: { id: true, blogId: true } } },
  });
  if (!comment) throw missing("comment");
  if (comment.authorId === null) throw invalid("An imported comment belongs to no account that could be blocked.");
  if (comment.authorId === ownerId) throw invalid("You cannot block yourself.");
  await db.block.createMany({ data: { blogId: comment.post.blogId, userId: comment.authorId }, skipDuplicates: true });
  return comment.post.id;
}

export async function unblock(ownerId: number, userId: number): Promise<void> {
  await db.block.deleteMany({ where: { blog: { ownerId }, userId } });
}

export async function blockedPeople(blogId: number): Promise<Person[]> {
  const where = { blocks: { some: { blogId } } };
  return (await db.user.findMany({ where, select: personColumns, orderBy: { id: "asc" } })).map(toPerson);
}

export const isBlocked = async (blogId: number, userId: number) =>
  (await db.block.count({ where: { blogId, userId } })) > 0;
