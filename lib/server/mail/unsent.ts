// What the webmaster sees of mail that has not gone.
import { maskAddress } from "@/lib/emailAddress";
import { db } from "../db/client";
import { wake } from "../jobs/job";

export const FAILED_MAIL_DAYS = 30;
export const oldestKeptFailure = () => new Date(Date.now() - FAILED_MAIL_DAYS * 86_400_000);
const MAX_LISTED = 100;

export interface UnsentMail {
  id: string;
  kind: string;
  /** Masked. */
  to: string;
  problem: string;
  createdAt: Date;
  /** Null once it is given up. */
  nextTryAt: Date | null;
}

/** The newest mails that have failed at least once, and how many there are in all. */
export async function listUnsentMail(): Promise<{ mails: UnsentMail[]; waiting: number; givenUp: number }> {
  const where = { problem: { not: null } };
  const rows = await db.mail.findMany({
    where,
    omit: { message: true },
    orderBy: { createdAt: "desc" },
    take: MAX_LISTED,
  });
  const { _count } = await db.mail.aggregate({ where, _count: { _all: true, failedAt: true } });
  const mails = rows.map(({ id, kind, to, problem, createdAt, dueAt, failedAt }) => {
    return { id, kind, to: maskAddress(to), problem: problem!, createdAt, nextTryAt: failedAt ? null : dueAt };
  });
  return { mails, waiting: _count._all - _count.failedAt, givenUp: _count.failedAt };
}

/** Makes every waiting mail due, as when the operator has mended a setting. */
export async function retryWaitingMail(): Promise<void> {
  await db.mail.updateMany({ where: { failedAt: null, failures: { gt: 0 } }, data: { dueAt: new Date() } });
  await wake(db, "mail");
}

export async function sweepFailedMail(): Promise<void> {
  await db.mail.deleteMany({ where: { failedAt: { lt: oldestKeptFailure() } } });
}
