import type { Server } from "node:net";
import { setImmediate as nextTurn } from "node:timers/promises";

/** So that a flood of connections cannot hold requests back for good. */
const MOST_AT_ONCE = 200;

/**
 * Node accepts one connection in each turn of its event loop, and a busy turn takes tens of milliseconds. So when
 * a crowd arrives at a busy site, its last member would wait for seconds while those who are in get every answer.
 * The function that this returns resolves once no connection waits. Requests await it, which keeps those turns short.
 */
export function acceptFirst(server: Server): () => Promise<void> | undefined {
  let accepted = 0;
  let accepting: Promise<void> | undefined;

  async function untilNoneWaits(): Promise<void> {
    // This only ends the turn that accepted the first.
    await nextTurn();
    for (let turns = 0, before = -1; before !== accepted && turns < MOST_AT_ONCE; turns++) {
      before = accepted;
      await nextTurn();
    }
    accepting = undefined;
  }

  server.on("connection", () => {
    accepted++;
    accepting ??= untilNoneWaits();
  });
  return () => accepting;
}
