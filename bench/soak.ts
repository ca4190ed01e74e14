// 1,000 writers saving every 3 s beside 100 reads a second, for five minutes: `npm run bench -- soak [WRITERS] [--cold]`.
import { setTimeout as sleep } from "node:timers/promises";
import { startSite } from "@/e2e/support/site";
import { startBusySite } from "./load/busySite";
import { isSmall, percentile, residentMegabytes, target } from "./load/figures";
import { CONNECTIONS, every, send, Timings } from "./load/requests";

const WRITERS = Number(process.argv[2]) || 1000;
const DURATION_MS = isSmall ? 30_000 : 300_000;
const IDLE_MS = isSmall ? 10_000 : 30_000;
/** Other writers save this often first, as on a site in use. `--cold` is a process that has never taken a save. */
const EARLIER_SAVES = process.argv.includes("--cold") ? 0 : 3000;
const ARRIVAL_SAVES = 5;
const SAVE_EVERY_MS = 3000;
const READ_EVERY_MS = 10;
/** Each of these drops the post's cached page. */
const COMMENT_EVERY_MS = 5000;

const busy = await startBusySite();
const [typists, earlier] = [await busy.typists(WRITERS), await busy.typists(CONNECTIONS)];
// Started again, so that it knows none of the writers and its memory holds nothing of the setting up.
await busy.site.stop();
const site = await startSite(busy.site.settings);
try {
  const pages = Object.values(busy.pages);
  for (const page of pages) await send(page);
  await sleep(IDLE_MS);
  const idle = residentMegabytes(site.pid);
  for (let saves = 0; saves < EARLIER_SAVES; saves += earlier.length)
    await Promise.all(earlier.map((typist) => typist.save()));

  const began = performance.now();
  const goesOn = (due: number) => due - began < DURATION_MS;
  const [saves, reads] = [new Timings(), new Timings()];
  const reading: Promise<void>[] = [];
  const memory: number[] = [];
  await Promise.all([
    ...typists.map((typist, n) =>
      every(SAVE_EVERY_MS, goesOn, (due) => saves.time(due, typist.save()), began + (n * SAVE_EVERY_MS) / WRITERS),
    ),
    every(READ_EVERY_MS, goesOn, (due, n) => reading.push(reads.time(due, send(pages[n % pages.length]!)))),
    every(COMMENT_EVERY_MS, goesOn, () => site.sql(`UPDATE "Comment" SET subject = random()::text`)),
    every(2000, goesOn, () => memory.push(residentMegabytes(site.pid))),
  ]);
  await Promise.all(reading);

  // Each writer's first saves are the first to end.
  const slowAtArrival = saves.times.slice(0, ARRIVAL_SAVES * WRITERS).filter((ms) => ms >= 500).length;
  console.log(`${slowAtArrival} of the saves over 500 ms were among each writer's first ${ARRIVAL_SAVES}.`);
  const row = ({ times, errors }: Timings) => ({
    requests: times.length,
    errors: errors.length,
    "p50 ms": percentile(times, 0.5),
    "p99 ms": percentile(times, 0.99),
    "slowest ms": percentile(times, 1),
    "over 500 ms": times.filter((ms) => ms >= 500).length,
  });
  console.table({ autosave: row(saves), read: row(reads) });
  let damaged = 0;
  for (const typist of typists) if (!(await typist.isWhole())) damaged++;
  const errors = [...saves.errors, ...reads.errors];
  const p99 = Math.max(row(saves)["p99 ms"], row(reads)["p99 ms"]);
  target(`${errors.length} errors. ${errors[0] ?? ""}`, errors.length === 0);
  target(`${damaged} of ${WRITERS} drafts differ from what was typed.`, damaged === 0);
  target(`a p99 of ${p99} ms with the writers' arrival, against 500.`, p99 < 500);
  target(`${idle} MB when idle after a few pages, against 200.`, idle < 200);
  target(`${Math.max(...memory)} MB at most under the load, against 500.`, Math.max(...memory) < 500);
} finally {
  await site.stop();
  await busy.stop();
}
