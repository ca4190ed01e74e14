import type { RenderOptions } from "@/lib/markdown/options";
import { applyUpdate, type RenderedDraft, type RenderUpdate } from "@/lib/markdown/renderedDraft";
import { EMPTY_CHECKPOINT, type Rope } from "@/lib/wordAge";

/**
 * A key that comes just after the preview was painted has to wait for the screen's next refresh. So a rendering starts
 * right after a key's own frame, when the next key is furthest off, or else once no key has come for a while.
 */
const AFTER_FRAME_MS = 10;
const NO_KEY_MS = 200;
/** A long post is rendered less often, which leaves the processor to the writer. */
const REST_PER_WORK = 10;
const LONGEST_REST_MS = 1000;
/** A rendering that kept the old brackets is followed by an exact one once the text has rested this long. */
const PAUSE_MS = 700;

/** Renders drafts in a worker, so that no key waits for it. Of several that are asked for at once, only the last is done. */
export class PreviewRenderer {
  private readonly worker = new Worker(new URL("./worker.ts", import.meta.url));
  /** The text that the worker has. It is sent only what has changed since. */
  private sent = EMPTY_CHECKPOINT.body;
  private rendered?: RenderedDraft;
  private waiting?: () => Rope;
  private startedAt?: number;
  private restsUntil = 0;
  private isAboutToSend = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** `onRendered` also gets the text that was rendered, which the writer may have gone on from. */
  constructor(
    private readonly options: RenderOptions,
    onRendered: (rendered: RenderedDraft, body: Rope) => void,
  ) {
    this.worker.addEventListener("message", ({ data }: MessageEvent<RenderUpdate>) => {
      const now = performance.now();
      this.restsUntil = now + Math.min(LONGEST_REST_MS, REST_PER_WORK * (now - this.startedAt!));
      this.startedAt = undefined;
      if (this.waiting) this.sendIn(this.restsUntil - now + NO_KEY_MS);
      else if (!data.steps) this.sendIn(PAUSE_MS);
      onRendered((this.rendered = applyUpdate(this.rendered, data)), this.sent);
    });
  }

  ask(read: () => Rope): void {
    this.waiting = read;
    if (this.isAboutToSend || this.startedAt !== undefined) return;
    const rest = this.restsUntil - performance.now();
    this.isAboutToSend = rest <= 0;
    this.sendIn(this.isAboutToSend ? AFTER_FRAME_MS : rest + NO_KEY_MS);
  }

  close(): void {
    clearTimeout(this.timer);
    this.worker.terminate();
  }

  private sendIn(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const body = this.waiting?.() ?? this.sent;
      this.worker.postMessage([body.changeSince(this.sent), Boolean(this.waiting), this.options]);
      [this.sent, this.waiting, this.startedAt] = [body, undefined, performance.now()];
      this.isAboutToSend = false;
    }, ms);
  }
}
