// A writer's own posts. Someone else's is a 404.
import { postPath } from "@/lib/paths";
import { type Blog, blogColumns, type Disclosure, toBlog } from "../blogs/blogs";
import { db, type Prisma } from "../db/client";
import { createDraft, type OwnDraft } from "../drafts";
import { type MailOffer, mailOffer } from "./mailing";

export interface OwnPost {
  id: number;
  guid: string;
  /** Where readers find it, or null while it is not published. */
  path: string | null;
  tags: string[];
  /** What publishing will disclose unless the writer chooses otherwise. */
  disclosure: Disclosure;
  mailOffer: MailOffer | null;
  blog: Blog;
}

export const owned = ({ userId, postId }: OwnDraft) =>
  ({ id: postId, blog: { ownerId: userId } }) satisfies Prisma.PostWhereInput;

export async function findOwnPost(own: OwnDraft): Promise<OwnPost | null> {
  const row = await db.post.findFirst({
    where: { ...owned(own), deletedAt: null },
    include: { blog: { select: blogColumns }, publication: { select: { postId: true } } },
  });
  if (!row) return null;
  const { id, guid, tags, slug, publication } = row;
  const blog = toBlog(row.blog);
  const path = publication && postPath(blog, slug!);
  return { id, guid, path, tags, disclosure: row.disclosure ?? blog.disclosure, mailOffer: await mailOffer(row), blog };
}

export function createPost(blogId: number): Promise<{ id: number; version: number }> {
  return db.$transaction(async (tx) => {
    const { id } = await tx.post.create({ data: { blogId }, select: { id: true } });
    return { id, ...(await createDraft(tx, id)) };
  });
}

/** The last touched of the drafts that were begun here and never published. */
async function latestDraft(blogId: number, where: Prisma.DraftWhereInput): Promise<number | undefined> {
  const draft = await db.draft.findFirst({
    where: { ...where, post: { blogId, datedAt: null, deletedAt: null, importKey: null } },
    orderBy: [{ updatedAt: "desc" }, { postId: "desc" }],
    select: { postId: true },
  });
  return draft?.postId;
}

/** A post to start afresh in. One that was never saved to is used again, so that blank drafts do not pile up. */
export const blankPost = async (blogId: number) =>
  (await latestDraft(blogId, { version: 0 })) ?? (await createPost(blogId)).id;

export const unfinishedPost = (blogId: number) => latestDraft(blogId, { NOT: { title: "", text: "" } });
