import { db, type Transaction } from "../db/client";

const PREFIX = "mailto:";

/** The identifier of an email identity, from an address as `parseEmailAddress` spells it, and back. */
export const emailIdentifier = (address: string) => PREFIX + address;
export const addressIn = (identifier: string) => identifier.slice(PREFIX.length);

/**
 * The only address at which an account may be mailed, or null if it has none or is suspended.
 * The email in a profile is whatever was typed there, and may be someone else's.
 */
export async function confirmedAddress(userId: number, tx: Transaction = db): Promise<string | null> {
  const identity = await tx.identity.findFirst({ where: { userId, kind: "email", user: { suspendedAt: null } } });
  return identity && addressIn(identity.identifier);
}
