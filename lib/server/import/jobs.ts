// An import from the settings page goes on after its request has been answered. Its state is kept in Postgres.
import { db, isUniqueViolation, Prisma } from "../db/client";
import { explainFailure } from "../http/failure";
import { log } from "../log";
import { rateLimit } from "../rateLimit/rateLimit";
import { Refusal } from "@/lib/refusal";
import { importParcel } from "./importParcel";
import { printable } from "./report";
import { GO_ON, type ImportStatus, isRunning, lastSignOfLife, readImportStatus, REPORT_FORMAT } from "./status";
import { openParcel, type Parcel } from "./survey";
import { receiveUpload } from "./upload";

interface OwnBlog {
  id: number;
  owner: { id: number };
}

const HEARTBEAT_MS = 1000;

const busy = () => new Refusal(409, "import_running", "An import is running. Wait until it ends.");

/** Takes the place of the blog's last import, unless that is still running. */
async function createJob(data: { blogId: number; fileName: string; failure?: string }): Promise<number> {
  const ended = [
    { failure: { not: null } },
    { report: { not: Prisma.DbNull } },
    { heartbeatAt: { lte: lastSignOfLife() } },
  ];
  await db.importJob.deleteMany({ where: { blogId: data.blogId, OR: ended } });
  try {
    return (
      await db.importJob.create({ data: { ...data, fileName: printable(data.fileName), heartbeatAt: new Date() } })
    ).id;
  } catch (error) {
    throw isUniqueViolation(error) ? busy() : error;
  }
}

/** Keeps the reason why a file was turned away, for the page that a form without JavaScript leads back to. */
export async function recordRefusal(blogId: number, error: unknown): Promise<void> {
  if (isRunning(await readImportStatus(blogId))) return;
  const { message } = await explainFailure(error);
  await createJob({ blogId, fileName: "", failure: printable(message) });
}

async function run(id: number, userId: number, parcel: Parcel, encoding?: string): Promise<void> {
  let progress: { done: number; total?: number } = { done: 0 };
  const save = (data: Prisma.ImportJobUpdateManyMutationInput = {}) =>
    db.importJob.updateMany({ where: { id }, data: { ...progress, heartbeatAt: new Date(), ...data } });
  // A missed beat does no harm: the next one makes up for it.
  const heartbeat = setInterval(() => save().catch(() => {}), HEARTBEAT_MS);
  try {
    const report = await importParcel(userId, parcel, {
      encoding,
      onProgress: (done, total) => (progress = { done, total }),
    });
    await save({ report: { format: REPORT_FORMAT, ...report } as unknown as Prisma.InputJsonObject });
  } catch (error) {
    const { message } = await explainFailure(error);
    await save({
      failure: printable(error instanceof Refusal || progress.done === 0 ? message : `${message} ${GO_ON}`),
    });
  } finally {
    clearInterval(heartbeat);
  }
}

/** Starts to import the file that a form sends. A file past a limit is refused here, before any work. */
export async function startImport(blog: OwnBlog, request: Request): Promise<ImportStatus> {
  if (isRunning(await readImportStatus(blog.id))) throw busy();
  await rateLimit("upload", blog.owner.id);
  const { handle, name, encoding } = await receiveUpload(request);
  try {
    const parcel = await openParcel(handle, name);
    const id = await createJob({ blogId: blog.id, fileName: name });
    void run(id, blog.owner.id, parcel, encoding)
      .finally(() => handle.close())
      .catch((error: unknown) => log.error({ error }, "the end of an import was not recorded"));
    return { fileName: name, state: "checking" };
  } catch (error) {
    await handle.close();
    throw error;
  }
}
