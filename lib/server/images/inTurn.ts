let queue: Promise<unknown> = Promise.resolve();

/** One image at a time: a large one takes hundreds of megabytes to decode. */
export function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}
