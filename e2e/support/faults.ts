// The real autosave client against the real server, over a network that fails and on a machine that crashes.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { seeded } from "@/bench/load/typist";
import { madeUpTrace } from "@/bench/traces/madeUp";
import { openDataFolder } from "@/cli/database/dataFolder";
import { Autosave } from "@/lib/autosave/client";
import { type Fetch, httpTransport } from "@/lib/autosave/http";
import { systemClock } from "@/lib/autosave/ports";
import { type AgedText, applyEdits, type Edit, EMPTY_CHECKPOINT, receiveCheckpoint, toRuns } from "@/lib/wordAge";
import { Person } from "./person";
import { startSite } from "./site";

/** The client's waits are this many times shorter, so that a run takes minutes and not hours. */
const HASTE = 300;
/** Edits are dated a minute apart. A delay moves a time by its own length, so times are compared to the minute. */
const MINUTE = 60_000;
const LONGEST_DELAY_MS = 300;

type Send = () => Promise<Response>;
const lost = () => Promise.reject(new Error("Lost on the way."));
const ignored = (request: Promise<Response>) => request.then((response) => response.text()).catch(() => "");

const NETWORK_FAULTS: Record<string, (send: Send, wait: () => Promise<void>) => Promise<Response>> = {
  "request dropped": lost,
  "response dropped": (send) => ignored(send()).then(lost),
  "request delayed": (send, wait) => wait().then(send),
  "response delayed": (send, wait) => send().finally(wait),
  "request delivered after it was given up": (send, wait) => (void ignored(wait().then(send)), lost()),
  "request duplicated at once": (send) => (void ignored(send()), send()),
  "request duplicated later": (send, wait) => (void ignored(wait().then(send)), send()),
};

/** Kills the site's own Postgres and the processes that it started. */
function killPostgres(dataFolder: string): void {
  const pid = readFileSync(join(openDataFolder(dataFolder).cluster, "postmaster.pid"), "utf8").split("\n")[0]!;
  const children = execFileSync("pgrep", ["-P", pid], { encoding: "utf8" }).trim().split("\n");
  for (const each of [pid, ...children]) {
    try {
      process.kill(Number(each), "SIGKILL");
    } catch {
      // It had just ended by itself.
    }
  }
}

interface Plan {
  seed: number;
  faults: number;
  /** So many of the faults are kills: of the app, of Postgres and of both, in turn. */
  kills: number;
  identifier: string;
}

export async function writeThroughFaults({ seed, faults, kills, identifier }: Plan) {
  const random = seeded(seed);
  let site = await startSite();
  const writer = await (await new Person(site.url).signIn(identifier, "A Writer")).openBlog("Faults");
  const { id } = await writer.api("POST", "/api/posts", {});
  await site.sql(`UPDATE "Post" SET "createdAt" = '1980-01-01' WHERE id = $1`, [id]);

  const tally: Record<string, number> = {};
  let [count, killed] = [0, 0];
  let recovering: Promise<void> | undefined;
  const note = (fault: string) => ((tally[fault] = (tally[fault] ?? 0) + 1), count++);

  async function kill(): Promise<void> {
    const victim = ["app", "Postgres", "app and Postgres"][killed++ % 3]!;
    note(`${victim} killed`);
    // Somewhere within the save that has just left.
    await sleep(random() * 15);
    if (victim.includes("Postgres")) killPostgres(site.settings.SENESCRIBE_DATA_DIR);
    if (victim.includes("app")) site = await site.stop("SIGKILL").then(() => startSite(site.settings));
    while (!(await writer.fetch("/api/health")).ok) await sleep(50);
    recovering = undefined;
  }

  const faultyFetch: Fetch = (path, { method, body }) => {
    const send = () => writer.fetch(path, { method, body });
    if (count >= faults || recovering) return send();
    if (count + 1 >= ((killed + 1) * faults) / kills) recovering = kill();
    if (recovering || random() < 0.3) return send();
    const [name, fault] = Object.entries(NETWORK_FAULTS)[Math.floor(random() * Object.keys(NETWORK_FAULTS).length)]!;
    note(name);
    return fault(send, () => sleep(random() * LONGEST_DELAY_MS));
  };

  const client = new Autosave(await writer.api("GET", `/api/posts/${id}/draft`), {
    clock: { now: Date.now, after: (ms, callback) => systemClock.after(ms / HASTE, callback) },
    transport: httpTransport(faultyFetch, id),
    store: { keep: async () => {}, findLeft: async () => null },
    screen: { show() {}, ready: async () => {} },
    onStatus() {},
  });

  const supply = madeUpTrace(faults * 12).flatMap((save) => save.edits);
  const began = (Math.floor(Date.now() / MINUTE) - supply.length) * MINUTE;
  const made: Edit[] = [];
  for (const edit of supply) {
    if (count >= faults) break;
    made.push({ ...edit, at: began + made.length * MINUTE });
    client.edit(made.slice(-1));
    await sleep(recovering ? 50 : 10);
  }
  await recovering;
  for (let tries = 0; client.status.state !== "saved" && tries < 200; tries++)
    await client.flush().then(() => sleep(50));
  await sleep(2 * LONGEST_DELAY_MS);
  const stored = receiveCheckpoint(await writer.api("GET", `/api/posts/${id}/draft`)).body.slice();
  client.close();
  await site.remove();

  const toTheMinute = ({ text, stamps }: AgedText) => ({
    text,
    ages: toRuns(stamps).flatMap(([length, bornAt]) => Array<number>(length).fill(Math.round(bornAt! / MINUTE))),
  });
  const faultless = applyEdits(EMPTY_CHECKPOINT, made).checkpoint.body.slice();
  return { tally, faults: count, edits: made.length, stored: toTheMinute(stored), faultless: toTheMinute(faultless) };
}
