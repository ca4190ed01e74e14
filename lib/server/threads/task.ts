import "server-only";

/** `cli/thread.ts` says which module defines each. */
export type TaskName =
  | "migrate"
  | "save"
  | "checkpoint"
  | "history"
  | "restore"
  | "discard"
  | "forget"
  | "publish"
  | "schedule"
  | "refresh"
  | "page"
  | "plain"
  | "words"
  | "replay"
  | "preview"
  | "import";

/** From this many characters on, working on a text takes long enough for other visitors to notice. */
export const LARGE_TEXT = 30_000;

export type RunInThread = (name: TaskName, args: unknown[], isLong: boolean) => Promise<unknown>;

// The server holds several bundles of this module, and only the command's has the threads.
const shared = globalThis as { senescribeThreads?: RunInThread };

export function setThreads(run: RunInThread | undefined): void {
  shared.senescribeThreads = run;
}

/** The work of each task whose module this thread has loaded. */
export const loadedTasks = new Map<TaskName, (...args: never[]) => unknown>();

export interface Task<Args extends unknown[], Result> {
  /** Runs in a worker thread. Where there are none, as in a command or in a worker itself, it runs in place. */
  inThread(...args: Args): Promise<Result>;
  /** Runs in a worker thread for a large text, and in place for a small one. */
  bySize(characters: number, ...args: Args): Promise<Result>;
}

/**
 * Work that may keep a core busy, made so that it can leave the thread that answers requests.
 *
 * Arguments and result are copied, so they must be plain data. An argument may also be an `AbortSignal`.
 * A `Refusal` arrives as it was thrown. The work may use the database, but cannot join its caller's transaction.
 * A task that `isLong` gets a thread beside the pool's few, so that nothing waits behind it.
 */
export function task<Args extends unknown[], Result>(
  name: TaskName,
  work: (...args: Args) => Result | Promise<Result>,
  { isLong = false } = {},
): Task<Args, Result> {
  loadedTasks.set(name, work as (...args: never[]) => unknown);
  const inPlace = async (...args: Args) => work(...args);
  const inThread = (...args: Args) =>
    (shared.senescribeThreads?.(name, args, isLong) as Promise<Result> | undefined) ?? inPlace(...args);
  return { inThread, bySize: (characters, ...args) => (characters < LARGE_TEXT ? inPlace : inThread)(...args) };
}
