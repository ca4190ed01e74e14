import type { Proof } from "@/lib/markdown";
import type { AgedText } from "@/lib/wordAge";

const SHORTEST_REST_MS = 100;
/** A long post is rendered less often, which leaves the processor to the writer. */
const REST_PER_WORK = 3;

/** Renders drafts in a worker, so that no key waits for it. Of several that are asked for at once, only the last is done. */
export class Proofer {
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url));
  private waiting?: () => AgedText;
  private startedAt?: number;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(onProof: (proof: Proof) => void) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<Proof>) => {
      const rest = Math.min(2000, REST_PER_WORK * (performance.now() - this.startedAt!));
      this.timer = setTimeout(() => this.next(), Math.max(SHORTEST_REST_MS, rest));
      onProof(data);
    });
    this.worker.addEventListener("error", () => this.next());
  }

  ask(read: () => AgedText): void {
    this.waiting = read;
    if (this.startedAt !== undefined) return;
    this.startedAt = performance.now();
    // After the key's own frame.
    this.timer = setTimeout(() => this.next(), 20);
  }

  close(): void {
    clearTimeout(this.timer);
    this.worker.terminate();
  }

  private next(): void {
    this.startedAt = this.waiting && performance.now();
    if (this.waiting) this.worker.postMessage(this.waiting());
    this.waiting = undefined;
  }
}
