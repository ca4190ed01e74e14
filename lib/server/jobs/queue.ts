// pg-boss carries wake-ups between transactions and processes. It holds nothing that must be kept.
import type { Transaction } from "../db/client";
import { log } from "../log";
import type { JobName } from "./job";

const QUEUE = "senescribe";
/** pg-boss cannot see a wake-up until it is committed, so the process that sent one looks a few times. */
const LOOK_AFTER_MS = [20, 150, 600];

export interface Queue {
  send(tx: Transaction, name: JobName, at?: Date): Promise<void>;
  close(): Promise<void>;
}

/** Makes pg-boss's schema if need be, and reports each wake-up that this process takes. */
export async function openQueue(onWake: (name: JobName) => void): Promise<Queue> {
  const { default: PgBoss } = await import("pg-boss");
  const boss = new PgBoss({
    connectionString: process.env.DATABASE_URL,
    max: 1,
    schedule: false,
    archiveCompletedAfterSeconds: 60,
    deleteAfterMinutes: 1,
    maintenanceIntervalMinutes: 10,
  });
  // Nothing is lost with a wake-up, and the gateway reports a database that is away.
  boss.on("error", (error) => log.debug({ error }, "the queue failed"));
  await boss.start();
  await boss.createQueue(QUEUE);
  const worker = await boss.work<{ name: JobName }>(QUEUE, { batchSize: 500 }, async (jobs) => {
    for (const name of new Set(jobs.map(({ data }) => data.name))) onWake(name);
  });

  return {
    async send(tx, name, at) {
      const db = {
        executeSql: async (text: string, values: unknown[]) => ({
          rows: await tx.$queryRawUnsafe<unknown[]>(text, ...values.map((value) => value ?? null)),
        }),
      };
      await boss.send(QUEUE, { name }, { db, retryLimit: 0, ...(at && { startAfter: at }) });
      if (!at) for (const ms of LOOK_AFTER_MS) setTimeout(() => boss.notifyWorker(worker), ms).unref();
    },
    close: () => boss.stop({ graceful: false }),
  };
}
