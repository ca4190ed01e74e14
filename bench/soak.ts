// 300 writers saving every 3 s beside 100 reads a second, for five minutes: `npm run bench -- soak`.
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { startBusySite } from "./load/busySite";
import type { Typist } from "./load/typist";

const WRITERS = 300;
const SAVE_EVERY_MS = 3000;
const READ_EVERY_MS = 10;
/** Each of these drops the blog's cached pages. */
const COMMENT_EVERY_MS = 5000;
const MINUTES = 5;
const DURATION_MS = MINUTES * 60_000;

const busy = await startBusySite();
try {
  const typists = await busy.typists(WRITERS);
  const pages = Object.values(busy.pages);
  const began = performance.now();
  const times = { autosave: [] as number[], read: [] as number[] };
  let errors = 0;

  /** Does something on a fixed schedule, however long the earlier times took. */
  async function every(period: number, offset: number, act: (due: number, n: number) => unknown): Promise<void> {
    for (let n = 0; offset + n * period < DURATION_MS; n++) {
      const due = began + offset + n * period;
      await sleep(due - performance.now());
      await act(due, n);
    }
  }

  /** Latency counts from when the request was due, so that a stall cannot hide the requests that it delayed. */
  async function timed(kind: keyof typeof times, due: number, request: Promise<Response>): Promise<void> {
    const ok = await request.then(async (response) => (await response.arrayBuffer(), response.ok)).catch(() => false);
    if (!ok) errors++;
    times[kind].push(performance.now() - due);
  }

  const write = (typist: Typist, n: number) =>
    every(SAVE_EVERY_MS, (n * SAVE_EVERY_MS) / WRITERS, (due) =>
      timed("autosave", due, typist.person.fetch(typist.path, { method: "POST", body: typist.nextSave() })),
    );
  const reads: Promise<void>[] = [];
  const memory: number[] = [];
  const residentMegabytes = () =>
    Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", `${busy.site.pid}`])) / 1024);

  await Promise.all([
    ...typists.map(write),
    every(READ_EVERY_MS, 0, (due, n) => reads.push(timed("read", due, fetch(pages[n % pages.length]!)))),
    every(COMMENT_EVERY_MS, 0, () => busy.site.sql(`UPDATE "Comment" SET subject = random()::text`)),
    every(30_000, 29_999, () => memory.push(residentMegabytes())),
  ]);
  await Promise.all(reads);

  const percentile = (all: number[], share: number) =>
    Number(all.sort((a, b) => a - b)[Math.floor(all.length * share)]!.toFixed(1));
  const row = (all: number[]) => ({
    requests: all.length,
    "p50 ms": percentile(all, 0.5),
    "p99 ms": percentile(all, 0.99),
  });
  let damaged = 0;
  for (const typist of typists) if (!(await typist.isWhole())) damaged++;
  console.table({ autosave: row(times.autosave), read: row(times.read) });
  console.log(`Errors: ${errors}. Drafts that differ from what was typed: ${damaged} of ${WRITERS}.`);
  console.log(`Resident memory every 30 s, in MB: ${memory.join(", ")}`);
  if (errors || damaged) process.exitCode = 1;
} finally {
  await busy.stop();
}
