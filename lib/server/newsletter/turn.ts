import type { Failure } from "../mail/failure";
import { type Delivery, nextDeliveries, type Outcome, recordOutcomes } from "./deliveries";
import type { Pace } from "./pace";

export const CONNECTIONS = 8;
/**
 * The most mails that are sent and not yet recorded, and so the most that a crash can send twice.
 * Those beyond the connections keep them busy while the database is asked.
 */
export const IN_FLIGHT = 2 * CONNECTIONS;
/** A mailing then lets the others have a turn. */
const TURN_MS = 5000;
/** So many refusals in a row are about us, as when a daily quota is used up, and not about the readers. */
const REFUSALS_IN_A_ROW = 20;

interface Turn {
  postId: number;
  pace: Pace;
  signal: AbortSignal;
  send(delivery: Delivery): Promise<Failure | null>;
}

/**
 * Sends a mailing's due mails for a few seconds. Returns true if the mail server holds it up.
 *
 * One mail goes first, so that a wrong password is tried once. After that, each failure of the server closes one lane,
 * which finds out how many connections it allows. Mails that end together are recorded together.
 */
export async function takeTurn({ postId, pace, signal, send }: Turn): Promise<boolean> {
  const endsAt = performance.now() + TURN_MS;
  const inFlight = new Set<Promise<void>>();
  const ended: Outcome[] = [];
  let [lanes, isProven, refusals, taken] = [1, false, 0, 0];
  let last: Delivery | undefined;

  function start(delivery: Delivery): void {
    const sending = send(delivery).then((failure) => {
      if (failure?.fault === "server") lanes--;
      else if (!isProven) [lanes, isProven] = [CONNECTIONS, true];
      if (!failure) taken++;
      refusals = !failure ? 0 : refusals + Number(failure.fault === "mail");
      ended.push({ delivery, failure });
      inFlight.delete(sending);
    });
    inFlight.add(sending);
  }
  // Mails queue up only once the server has shown that it allows every connection.
  const places = () => (lanes === CONNECTIONS && taken >= IN_FLIGHT ? IN_FLIGHT : lanes);
  const isHeldUp = () => lanes <= 0 || refusals >= REFUSALS_IN_A_ROW;

  try {
    while (!signal.aborted && !isHeldUp() && performance.now() < endsAt) {
      const room = Math.min(places() - inFlight.size, pace.allowed());
      const [next] = await Promise.all([
        room > 0 ? nextDeliveries(postId, room, last) : [],
        recordOutcomes(postId, ended.splice(0)),
      ]);
      if (signal.aborted || isHeldUp() || (room > 0 && next.length === 0)) break;
      pace.spend(next.length);
      last = next.at(-1) ?? last;
      next.forEach(start);
      if (ended.length > 0) continue;
      if (inFlight.size >= places()) await Promise.race(inFlight);
      else await pace.wait(inFlight.size > 0 ? 50 : endsAt - performance.now(), signal);
    }
  } finally {
    // What the server has taken is recorded at once, however long the others take.
    while (inFlight.size + ended.length > 0) {
      if (ended.length === 0) await Promise.race(inFlight);
      await recordOutcomes(postId, ended.splice(0));
    }
  }
  return isHeldUp();
}
