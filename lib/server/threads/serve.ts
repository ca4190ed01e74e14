import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { log } from "../log";
import { type FromWorker, packFailure, type ToWorker } from "./messages";
import { loadedTasks, type TaskName } from "./task";

const NICENESS = 5;

const post = (message: FromWorker) => parentPort!.postMessage(message, []);

/** A worker has no queue of jobs, so it asks the main thread to wake one. */
export const wakeInMainThread = (job: string) => post({ wake: job });

/** The worker's side of `ThreadPool`. A task's module is loaded only when the task is first asked for. */
export function serveTasks(modules: Record<TaskName, () => Promise<unknown>>): void {
  log.level = workerData.logLevel;
  // When the cores are busy, requests come first. Only on Linux does this apply to one thread and not the process.
  if (process.platform === "linux") setPriority(Math.min(19, getPriority() + NICENESS));

  let current = new AbortController();
  parentPort!.on("message", async (message: ToWorker) => {
    if (message === "abort") return current.abort();
    const { name, args, signalAt } = message;
    current = new AbortController();
    if (signalAt >= 0) args[signalAt] = current.signal;
    try {
      await modules[name]();
      post({ result: await loadedTasks.get(name)!(...(args as never[])) });
    } catch (error) {
      post({ failure: packFailure(error) });
    }
  });
}
