const LARGEST_BATCH = 200;
/** A batch that takes longer, as on a connection that has died, no longer holds back the next. */
const PATIENCE_MS = 250;

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/**
 * Lets many requests share one statement. `run` takes items and gives a result for each, in the same order.
 * One batch runs at a time, and whatever arrives meanwhile makes up the next. So a quiet site waits for nothing,
 * and the busier a site is, the less each request costs it. An item never joins a statement that has already begun.
 */
export function batched<Item, Result>(run: (items: Item[]) => Promise<Result[]>): (item: Item) => Promise<Result> {
  const waiting: Waiting<Item, Result>[] = [];
  let isRunning = false;

  async function runBatch(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results[index]!));
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }

  async function runAll(): Promise<void> {
    isRunning = true;
    while (waiting.length > 0) {
      // Requests that have been received but not yet handled get to join.
      await new Promise((resolve) => setImmediate(resolve));
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, PATIENCE_MS);
        void runBatch(waiting.splice(0, LARGEST_BATCH)).then(() => resolve(clearTimeout(timer)));
      });
    }
    isRunning = false;
  }

  return (item) =>
    new Promise((resolve, reject) => {
      waiting.push({ item, resolve, reject });
      if (!isRunning) void runAll();
    });
}
