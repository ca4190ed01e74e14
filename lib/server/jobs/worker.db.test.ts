import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { db } from "../db/client";
import { type Job, wake } from "./job";
import { withLease } from "./lease";
import { startJobs } from "./worker";

const never = new AbortController().signal;
const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 20 });
const wakeUps = async () => (await db.$queryRaw<unknown[]>`SELECT 1 FROM pgboss.job`).length;

function start(run: Job["run"]) {
  const job = { name: "upkeep", run: vi.fn(run) } satisfies Job;
  onTestFinished(startJobs([job]));
  return job.run;
}

test("a wake-up goes through pg-boss, counts only if it commits, and keeps its time", async () => {
  const run = start(async () => {});
  await soon(async () => {
    await wake(db, "mail");
    expect(await wakeUps()).toBeGreaterThan(0);
  });
  const before = await wakeUps();
  await db.$transaction((tx) => wake(tx, "upkeep").then(() => Promise.reject(new Error()))).catch(() => {});
  expect(await wakeUps()).toBe(before);
  expect(run).toHaveBeenCalledTimes(1);

  await db.$transaction((tx) => wake(tx, "upkeep"));
  await soon(() => expect(run).toHaveBeenCalledTimes(2));
  const at = Date.now() + 700;
  await wake(db, "upkeep", new Date(at));
  await soon(() => expect(run).toHaveBeenCalledTimes(3));
  expect(Date.now()).toBeGreaterThanOrEqual(at);
});

test("a job runs again when it says, and never in two workers at once", async () => {
  let running = 0;
  let most = 0;
  async function work() {
    most = Math.max(most, ++running);
    await sleep(30);
    running--;
    return new Date();
  }
  const runs = [start(work), start(work)];
  await soon(() => expect(Math.min(...runs.map((run) => run.mock.calls.length))).toBeGreaterThan(1));
  expect(most).toBe(1);
});

test("a dead process's lease is taken over, and its old holder is told", async () => {
  const first = await withLease("work", never, async (signal) => {
    expect(await withLease("work", never, async () => "second")).toBeNull();
    await db.lease.updateMany({ data: { expiresAt: new Date(0) } });
    expect(await withLease("work", never, async () => "second")).toEqual({ result: "second" });
    await soon(() => expect(signal.aborted).toBe(true));
    return "first";
  });
  expect(first).toEqual({ result: "first" });
});
