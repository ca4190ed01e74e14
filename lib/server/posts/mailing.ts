// What publishing and unpublishing do to a post's mailing. The newsletter's job does the sending.
import { z } from "zod";
import { newsletterState } from "../blogs/newsletter";
import { db, type Transaction } from "../db/client";
import { wake } from "../jobs/job";

/** `true` in JSON, or a ticked box in a form. */
export const mailField = z.union([z.boolean(), z.literal("on").transform(() => true)], "mail must be true or false.");

/**
 * Owes a post to those who subscribe to its blog now. Call it in the transaction that makes the post public.
 * It does nothing if the post was mailed before or is a page, or its blog cannot mail.
 * A scheduled post gives its time: if that lies before a restore, the site that was backed up may have mailed it.
 */
export async function mailPost(tx: Transaction, postId: number, scheduledFor?: Date): Promise<void> {
  const { blogId, kind, mailing } = await tx.post.findUniqueOrThrow({
    where: { id: postId },
    select: { blogId: true, kind: true, mailing: { select: { state: true } } },
  });
  if (mailing || kind === "page" || (await newsletterState(blogId, tx)) !== "on") return;
  if (scheduledFor && (await tx.restore.count({ where: { at: { gte: scheduledFor } } }))) {
    return void (await tx.mailing.create({ data: { postId, state: "restored" } }));
  }
  const { dueAt } = await tx.mailing.create({ data: { postId } });
  const total = await tx.$executeRaw`
    INSERT INTO "Delivery" ("postId", "subscriberId", "dueAt")
    SELECT ${postId}, id, ${dueAt} FROM "Subscriber" WHERE "blogId" = ${blogId} AND state = 'subscribed'`;
  await tx.mailing.update({ where: { postId }, data: { total } });
  await wake(tx, "newsletter");
}

/** What is not yet sent never will be. */
export async function stopMailing(tx: Transaction, postId: number): Promise<void> {
  const { count } = await tx.mailing.updateMany({ where: { postId, state: "sending" }, data: { state: "stopped" } });
  if (count) await wake(tx, "newsletter");
}

export interface MailOffer {
  subscribers: number;
  /** It has never been public, here or on a site that it was imported from. */
  isNew: boolean;
}

/** What the publish dialog offers. Null where the post has been mailed, or its blog cannot mail. */
export async function mailOffer({
  id,
  blogId,
  datedAt,
}: {
  id: number;
  blogId: number;
  datedAt: Date | null;
}): Promise<MailOffer | null> {
  if ((await newsletterState(blogId)) !== "on" || (await db.mailing.count({ where: { postId: id } }))) return null;
  const subscribers = await db.subscriber.count({ where: { blogId, state: "subscribed" } });
  return { subscribers, isNew: !datedAt || datedAt > new Date() };
}
