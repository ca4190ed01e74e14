import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "../log";
import { type Job, type JobName, setWaker } from "./job";
import { openQueue } from "./queue";
import { Runner } from "./runner";

/** How long a stop waits for work in progress. What is cut off is still owed. */
const STOP_MS = 5000;
/** Without the queue, a wake-up is a guess at when its transaction has committed. */
const GUESSES_MS = [100, 1000, 5000];

/** Runs the jobs in this process, without holding up its start. Returns the way to stop. */
export function startJobs(jobs: Job[]): () => Promise<void> {
  const stopping = new AbortController();
  setMaxListeners(0, stopping.signal);
  const runners = new Map(jobs.map((job) => [job.name, new Runner(job, stopping.signal)]));
  const wakeHere = (name: JobName) => runners.get(name)?.wake();

  const opening = openQueue(wakeHere).catch((error: unknown) => {
    log.warn({ error }, "the queue could not open its schema, pgboss; background work may start up to a minute late");
  });
  let queue: Awaited<typeof opening>;
  void opening.then((opened) => (queue = opened));
  // It must not wait for the queue: its caller holds a transaction open.
  setWaker(async (tx, name, at) => {
    if (queue && tx) return queue.send(tx, name, at);
    for (const ms of GUESSES_MS) setTimeout(wakeHere, ms, name).unref();
  });

  return async () => {
    stopping.abort();
    setWaker(undefined);
    const ended = [...[...runners.values()].map((runner) => runner.ended), opening.then((opened) => opened?.close())];
    await Promise.race([Promise.allSettled(ended), sleep(STOP_MS, null, { ref: false })]);
  };
}
