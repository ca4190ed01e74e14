// The load shares its cores with the site, and `fetch` would take several times the CPU that these do.
import { Agent, type OutgoingHttpHeaders, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { cpuMsOf } from "./figures";

export const CONNECTIONS = 16;
const GIVE_UP_MS = 60_000;

const sharedAgent = new Agent({ keepAlive: true });

interface Sending {
  /** With one, the request is a POST. */
  body?: string;
  headers?: OutgoingHttpHeaders;
  agent?: Agent;
}

/** Sends a request as a browser would, and gives the size of the answer. Any status but 200 is an error. */
export function send(url: string, { body, headers, agent = sharedAgent }: Sending = {}): Promise<number> {
  const method = body === undefined ? "GET" : "POST";
  const options = { method, agent, timeout: GIVE_UP_MS, headers: { "accept-encoding": "gzip", ...headers } };
  return new Promise((resolve, reject) => {
    const sent = request(url, options, (response) => {
      let bytes = 0;
      response.on("data", (piece) => (bytes += piece.length)).on("error", reject);
      response.on("end", () =>
        response.statusCode === 200 ? resolve(bytes) : reject(new Error(`${url} answered ${response.statusCode}.`)),
      );
    });
    sent.on("error", reject).on("timeout", () => sent.destroy(new Error(`${url} did not answer.`)));
    sent.end(body);
  });
}

/** Keeps 16 acts in flight until `count` or `seconds` is reached. `pid` is the site's, whose CPU time is counted. */
export async function flatOut(
  pid: number,
  { count = Infinity, seconds = 600 }: { count?: number; seconds?: number },
  act: (n: number) => Promise<unknown>,
) {
  const [began, cpuBefore] = [performance.now(), cpuMsOf(pid)];
  let done = 0;
  async function connection(): Promise<void> {
    while (done < count && performance.now() - began < seconds * 1000) await act(done++);
  }
  await Promise.all(Array.from({ length: CONNECTIONS }, connection));
  return {
    count: done,
    perSecond: (done * 1000) / (performance.now() - began),
    cpuMs: (cpuMsOf(pid) - cpuBefore) / done,
  };
}

/** Times requests from when they were due, so that a stall cannot hide the requests that it delayed. */
export class Timings {
  readonly times: number[] = [];
  readonly errors: string[] = [];

  async time(due: number, answer: Promise<unknown>): Promise<void> {
    await answer.catch((error: Error) => this.errors.push(error.message));
    this.times.push(performance.now() - due);
  }
}

/** Acts on a fixed schedule while `goesOn`. An act that returns a promise holds back the next until it ends. */
export async function every(
  periodMs: number,
  goesOn: (due: number) => boolean,
  act: (due: number, n: number) => unknown,
  first = performance.now(),
): Promise<void> {
  for (let n = 0; goesOn(first + n * periodMs); n++) {
    const due = first + n * periodMs;
    await sleep(Math.max(0, due - performance.now()));
    await act(due, n);
  }
}
