import { db } from "../db/client";
import type { OwnDraft } from "../drafts";
import { missing } from "@/lib/refusal";
import { owned } from "./own";
import { withdraw } from "./publish";

const UNDO_DAYS = 30;

/** Deletions before this moment can no longer be undone. */
export const undoHorizon = () => new Date(Date.now() - UNDO_DAYS * 86_400_000);

export async function deletePost(own: OwnDraft): Promise<void> {
  const where = { ...owned(own), deletedAt: null };
  const { count } = await db.post.updateMany({ where, data: { deletedAt: new Date() } });
  if (count === 0) throw missing("post");
}

/** Brings a post back as it was, published or not. A schedule whose time has passed meanwhile is cancelled. */
export async function undeletePost(own: OwnDraft): Promise<void> {
  const where = { ...owned(own), OR: [{ deletedAt: null }, { deletedAt: { gt: undoHorizon() } }] };
  await db.schedule.deleteMany({ where: { at: { lte: new Date() }, post: { ...where, deletedAt: { not: null } } } });
  const { count } = await db.post.updateMany({ where, data: { deletedAt: null } });
  if (count === 0) throw missing("post");
}

/** For the webmaster. It unpublishes as well as deletes, so the writer can get the text back, but only as a draft. */
export async function removePost(postId: number): Promise<void> {
  if (!(await db.publication.count({ where: { postId } }))) throw missing("post");
  await db.$transaction(async (tx) => {
    await withdraw(tx, postId);
    await tx.post.updateMany({ where: { id: postId, deletedAt: null }, data: { deletedAt: new Date() } });
  });
}

/** Erases for good the posts whose deletion can no longer be undone, with their history and comments. */
export async function purgeDeletedPosts(): Promise<void> {
  await db.post.deleteMany({ where: { deletedAt: { lte: undoHorizon() } } });
}
