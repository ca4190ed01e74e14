import { setTimeout as sleep } from "node:timers/promises";

/** Time that was lost, as to a slow answer, is made up for only this far back. */
const CATCH_UP_MS = 200;

/** Spreads mails evenly over time. Even the first waits its interval, so a restart cannot raise the rate. */
export class Pace {
  private readonly intervalMs: number;
  private lastAt = performance.now();

  constructor(perHour: number | undefined) {
    this.intervalMs = perHour ? 3_600_000 / perHour : 0;
  }

  /** How many mails may start now. */
  allowed(): number {
    if (!this.intervalMs) return Infinity;
    const now = performance.now();
    this.lastAt = Math.max(this.lastAt, now - this.intervalMs - CATCH_UP_MS);
    return Math.floor((now - this.lastAt) / this.intervalMs + 1e-6);
  }

  spend(mails: number): void {
    this.lastAt += mails * this.intervalMs;
  }

  /** Waits until a mail may start, or for `mostMs`, or until `signal` aborts. */
  async wait(mostMs: number, signal: AbortSignal): Promise<void> {
    const ms = Math.min(mostMs, Math.ceil(this.lastAt + this.intervalMs - performance.now()));
    if (ms > 0) await sleep(ms, null, { signal }).catch(() => {});
  }
}
