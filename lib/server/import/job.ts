// Runs the imports that `startImport` has stored.
import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "@/lib/refusal";
import { db, type Prisma } from "../db/client";
import { explainFailure } from "../http/failure";
import type { Job } from "../jobs/job";
import { withLease } from "../jobs/lease";
import { log } from "../log";
import { printable, remark } from "./report";
import { CUT_OFF, GO_ON, REPORT_FORMAT } from "./status";

const AT_ONCE = 3;
const LOOK_MS = 1000;
/** A file that kills its process must not do so for ever. */
const MAX_TRIES = 3;
const RESUMED = "The import was interrupted and went on. The posts from before that are counted as already here.";

const OWED = { pieces: { some: {} } };

/** Records how an import ended, and drops its file. */
async function finish(id: number, data: Prisma.ImportJobUpdateManyMutationInput): Promise<void> {
  await db.$transaction([
    db.importJob.updateMany({ where: { id }, data }),
    db.importPiece.deleteMany({ where: { jobId: id } }),
  ]);
}

async function runImport(id: number, signal: AbortSignal): Promise<void> {
  const job = await db.importJob.findFirst({
    where: { id, ...OWED },
    include: { blog: { select: { ownerId: true } } },
  });
  if (!job) return;
  if (job.tries >= MAX_TRIES) return finish(id, { failure: CUT_OFF });
  const save = (data: Prisma.ImportJobUpdateManyMutationInput) => db.importJob.updateMany({ where: { id }, data });
  await save({ tries: job.tries + 1 });

  // An idle site never loads the importers.
  const [{ importParcel }, { withStoredFile }, { openParcel }] = await Promise.all([
    import("./importParcel"),
    import("./storedFile"),
    import("./survey"),
  ]);
  let progress: { done?: number; total?: number } = {};
  function onProgress(done: number, total: number): void {
    progress = { done, total };
    signal.throwIfAborted();
  }
  // A missed update does no harm: the next one makes up for it.
  const updates = setInterval(() => save(progress).catch(() => {}), LOOK_MS);
  try {
    const options = { encoding: job.encoding ?? undefined, onProgress };
    const report = await withStoredFile(id, async (handle) =>
      importParcel(job.blog.ownerId, await openParcel(handle, job.fileName), options),
    );
    if (job.total !== null && report.alreadyHere > 0) remark(report.notes, RESUMED, job.fileName);
    await finish(id, {
      ...progress,
      report: { format: REPORT_FORMAT, ...report } as unknown as Prisma.InputJsonObject,
    });
  } catch (error) {
    // An orderly stop is not the file's fault.
    if (signal.aborted) return void (await save({ ...progress, tries: job.tries }));
    const isRefusal = error instanceof Refusal;
    if (!isRefusal && job.tries + 1 < MAX_TRIES) throw error;
    const { message } = await explainFailure(error);
    await finish(id, { failure: printable(isRefusal || !progress.done ? message : `${message} ${GO_ON}`) });
  } finally {
    clearInterval(updates);
  }
}

/** Each import has a lease of its own, so that a long one holds up no other blog's. */
export const importJob: Job = {
  name: "import",
  parallel: true,
  async run(stop) {
    const running = new Map<number, Promise<unknown>>();
    function start(id: number): void {
      const run = withLease(`import ${id}`, stop, (signal) => runImport(id, signal))
        .catch((error: unknown) => log.warn({ error }, "an import failed, and will be tried again"))
        .then((ran) => (ran ? undefined : sleep(LOOK_MS)))
        .finally(() => running.delete(id));
      running.set(id, run);
    }
    try {
      while (!stop.aborted) {
        const owed = await db.importJob.findMany({ where: OWED, select: { id: true }, orderBy: { id: "asc" } });
        if (owed.length === 0) break;
        for (const { id } of owed) if (running.size < AT_ONCE && !running.has(id)) start(id);
        await Promise.race([...running.values(), sleep(LOOK_MS)]);
      }
    } finally {
      await Promise.all(running.values());
    }
  },
};
