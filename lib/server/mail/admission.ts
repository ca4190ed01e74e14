import { createHash } from "node:crypto";
import { mailboxOf } from "@/lib/emailAddress";
import { rateLimit } from "../rateLimit/rateLimit";
import { Refusal } from "@/lib/refusal";
import { requireMailServer } from "./health";

/**
 * Call this before queuing a mail that a visitor asked for, outside any transaction, and whether or not the address is
 * known. It refuses a network that asks too often (429), and a site whose mail is off or down (`requireMailServer`).
 * It returns false where the address has had enough: then send nothing, and give the usual answer.
 *
 * Each `purpose` is counted apart, so that a flood of one kind does not keep someone from signing in.
 * `network` is `networkOf` the visitor's address.
 */
export async function admitMail(purpose: string, to: string, network: string): Promise<boolean> {
  await rateLimit("mailByNetwork", `${purpose} ${network}`);
  await requireMailServer();
  const mailbox = `${purpose} ${createHash("sha256").update(mailboxOf(to)).digest("base64url")}`;
  try {
    await rateLimit("mailToAddress", mailbox);
    await rateLimit("mailToAddressDaily", mailbox);
    return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}
