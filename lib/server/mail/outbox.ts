import { parseEmailAddress } from "@/lib/emailAddress";
import type { Transaction } from "../db/client";
import { wake } from "../jobs/job";
import type { Message } from "./message";
import { mailIsSetUp } from "./settings";

const LIFE_MS = 2 * 24 * 3_600_000;

export interface NewMail extends Message {
  /** What the webmaster's list of failures calls it, such as "Sign-in link". It holds nobody's words. */
  kind: string;
  /** It is not sent after this. The default is in two days. */
  expiresAt?: Date;
  /** The account that it goes to, if any. Deleting the account deletes the mail. */
  userId?: number;
}

/**
 * Sends a mail once `tx` has committed, with retries. Its words are erased when it is sent or given up.
 * Where the site has no mail, or `to` is no address, it does nothing.
 */
export async function queueMail(tx: Transaction, { kind, expiresAt, userId, to, ...message }: NewMail): Promise<void> {
  const address = parseEmailAddress(to);
  if (!address || !mailIsSetUp()) return;
  await tx.mail.create({
    data: { kind, userId, to: address, message, expiresAt: expiresAt ?? new Date(Date.now() + LIFE_MS) },
    select: { id: true },
  });
  await wake(tx, "mail");
}
