import { maskAddress } from "@/lib/emailAddress";
import { db, Prisma } from "../db/client";
import type { Job } from "../jobs/job";
import { log } from "../log";
import { type Failure, retryTime } from "./failure";
import type { Message } from "./message";
import { mailSettings } from "./settings";
import { openTransport, type Transport } from "./transport";
import { retryWaitingMail } from "./unsent";

const CONNECTIONS = 3;
const WAITING = { failedAt: null };

type Row = Prisma.MailModel;

/** What stays is for the webmaster: no words, and not the whole address. */
async function giveUp({ id, to, kind }: Pick<Row, "id" | "to" | "kind">, problem: string): Promise<void> {
  log.warn({ kind, cause: problem }, "a mail was given up");
  const data = { to: maskAddress(to), message: Prisma.DbNull, problem, failedAt: new Date() };
  await db.mail.updateMany({ where: { id }, data });
}

async function giveUpExpired(): Promise<void> {
  const expired = await db.mail.findMany({
    where: { ...WAITING, expiresAt: { lte: new Date() } },
    select: { id: true, to: true, kind: true, problem: true },
    take: 1000,
  });
  for (const row of expired) await giveUp(row, row.problem ?? "It expired before it could be sent.");
}

/** Returns whether the server can take more. */
async function record(row: Row, failure: Failure | null): Promise<boolean> {
  if (!failure) await db.mail.deleteMany({ where: { id: row.id } });
  else if (failure.fault === "address") await giveUp(row, failure.message);
  else {
    log.warn({ kind: row.kind, cause: failure.message }, "a mail was not sent, and will be tried again");
    const failures = row.failures + 1;
    const data = { failures, problem: failure.message, dueAt: retryTime(failures) };
    await db.mail.updateMany({ where: { id: row.id }, data });
  }
  return failure?.fault !== "server";
}

/** Of the mails that are due, those that expire first: a sign-in link goes before any notice. */
function nextDue(): Promise<Row[]> {
  const now = new Date();
  const where = { ...WAITING, dueAt: { lte: now }, expiresAt: { gt: now } };
  return db.mail.findMany({ where, orderBy: { expiresAt: "asc" }, take: CONNECTIONS });
}

/** Returns false if it stopped because the server is down. */
async function sendDue(transport: Transport, signal: AbortSignal): Promise<boolean> {
  for (let rows = await nextDue(); rows.length > 0 && !signal.aborted; rows = await nextDue()) {
    const outcomes = await Promise.allSettled(
      rows.map(async (row) => {
        const message = row.message as unknown as Message;
        return record(row, await transport.send({ ...message, id: row.id, to: row.to }));
      }),
    );
    for (const outcome of outcomes) {
      if (outcome.status === "rejected") throw outcome.reason;
      if (!outcome.value) return false;
    }
  }
  return true;
}

/** Sends the mails of `queueMail`. Newsletters have a job and connections of their own, so none of these waits for one. */
export const mailJob: Job = {
  name: "mail",
  prepare: retryWaitingMail,
  async run(signal) {
    await giveUpExpired();
    const mail = mailSettings();
    if (!mail) return;
    if ((await nextDue()).length > 0) {
      const transport = await openTransport(mail, CONNECTIONS);
      const isUp = await sendDue(transport, signal).finally(() => transport.close());
      // The other mails that are due would fail alike.
      if (!isUp) return retryTime(1);
    }
    return (await db.mail.aggregate({ where: WAITING, _min: { dueAt: true } }))._min.dueAt;
  },
};
