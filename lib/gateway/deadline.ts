const TICK_MS = 100;

/**
 * Whether `work` succeeds within `ms`. Time in which this process was too busy to hear an answer does not count:
 * loading Next on a slow machine takes seconds, and a plain timer would blame the database for them.
 */
export function succeedsWithin(work: Promise<unknown>, ms: number): Promise<boolean> {
  return new Promise((resolve) => {
    let left = ms;
    const timer = setInterval(() => (left -= TICK_MS) <= 0 && end(false), TICK_MS);
    function end(succeeded: boolean) {
      clearInterval(timer);
      resolve(succeeded);
    }
    work.then(
      () => end(true),
      () => end(false),
    );
  });
}
