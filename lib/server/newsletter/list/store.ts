import type { ListReport } from "@/lib/listReport";
import { requireMayImportList } from "../../blogs/newsletter";
import { db, type Transaction } from "../../db/client";
import { newSubscriberToken } from "../subscriptions";
import type { Entry, SubscriberList } from "./read";

const BATCH = 2000;
const STORE_MS = 10 * 60_000;

async function storeBatch(
  tx: Transaction,
  blogId: number,
  batch: [string, Entry][],
  report: ListReport,
): Promise<void> {
  const known = await tx.subscriber.findMany({
    where: { blogId, email: { in: batch.map(([email]) => email) } },
    select: { email: true, state: true },
  });
  const stateHere = new Map(known.map(({ email, state }) => [email, state]));
  const given = batch.flatMap(([, { token }]) => token ?? []);
  const inUse = await tx.subscriber.findMany({ where: { token: { in: given } }, select: { token: true } });
  const taken = new Set(inUse.map(({ token }) => token));

  const rows = [];
  for (const [email, { state, createdAt = new Date(), token: wanted }] of batch) {
    const here = stateHere.get(email);
    if (state === "unconfirmed") report.unconfirmed++;
    else if (state !== "subscribed" || (here && here !== "subscribed")) report.unsubscribed++;
    else report[here ? "alreadySubscribed" : "added"]++;
    if (state === "unconfirmed") continue;
    const token = wanted && !taken.has(wanted) ? wanted : newSubscriberToken();
    taken.add(token);
    rows.push({ email, state, token, createdAt });
  }
  // An import can take someone off the list, and never puts them back.
  await tx.$executeRaw`
    INSERT INTO "Subscriber" AS here ("blogId", email, state, token, "createdAt")
    SELECT ${blogId}, * FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS given (email text, state "SubscriberState", token text, "createdAt" timestamptz)
    ON CONFLICT ("blogId", email) DO UPDATE SET state = excluded.state
    WHERE here.state <> 'unsubscribed' AND excluded.state <> 'subscribed'`;
}

/** Adds a list to a blog's, all or nothing, and mails nobody. Storing it again changes nothing. */
export async function storeList(blogId: number, list: SubscriberList): Promise<ListReport> {
  await requireMayImportList(blogId);
  const { badRows, badRowCount } = list;
  const report = { added: 0, alreadySubscribed: 0, unsubscribed: 0, unconfirmed: 0, badRowCount, badRows };
  // In one order, so that two imports at once cannot deadlock.
  const entries = [...list.entries].sort(([a], [b]) => (a < b ? -1 : 1));
  await db.$transaction(
    async (tx) => {
      for (let start = 0; start < entries.length; start += BATCH)
        await storeBatch(tx, blogId, entries.slice(start, start + BATCH), report);
    },
    { timeout: STORE_MS },
  );
  return report;
}
