// An import from the settings page goes on after its request has been answered. Its file and state are in Postgres.
import { Refusal } from "@/lib/refusal";
import { db, isUniqueViolation, type Transaction } from "../db/client";
import { explainFailure } from "../http/failure";
import { wake } from "../jobs/job";
import { rateLimit } from "../rateLimit/rateLimit";
import { printable } from "./report";
import { type ImportStatus, isRunning, readImportStatus } from "./status";
import { storeFile } from "./storedFile";
import { openParcel } from "./survey";
import { receiveUpload } from "./upload";

interface OwnBlog {
  id: number;
  owner: { id: number };
}

interface NewJob {
  blogId: number;
  fileName: string;
  encoding?: string;
  failure?: string;
}

/** The largest file takes longer to store than a transaction usually may. */
const STORE_MS = 10 * 60_000;

const busy = () => new Refusal(409, "import_running", "An import is running. Wait until it ends.");

/** Takes the place of the blog's last import, unless that is still running. */
async function createJob(tx: Transaction, data: NewJob): Promise<number> {
  await tx.importJob.deleteMany({ where: { blogId: data.blogId, pieces: { none: {} } } });
  try {
    return (await tx.importJob.create({ data: { ...data, fileName: printable(data.fileName) } })).id;
  } catch (error) {
    throw isUniqueViolation(error) ? busy() : error;
  }
}

/** Keeps the reason why a file was turned away, for the page that a form without JavaScript leads back to. */
export async function recordRefusal(blogId: number, error: unknown): Promise<void> {
  if (isRunning(await readImportStatus(blogId))) return;
  const { message } = await explainFailure(error);
  await createJob(db, { blogId, fileName: "", failure: printable(message) });
}

/** Stores the file that a form sends, for `importJob` to import. A file past a limit is refused here, before any work. */
export async function startImport(blog: OwnBlog, request: Request): Promise<ImportStatus> {
  if (isRunning(await readImportStatus(blog.id))) throw busy();
  await rateLimit("upload", blog.owner.id);
  const { handle, name, encoding } = await receiveUpload(request);
  try {
    await openParcel(handle, name);
    await db.$transaction(
      async (tx) => {
        await storeFile(tx, await createJob(tx, { blogId: blog.id, fileName: name, encoding }), handle);
        await wake(tx, "import");
      },
      { timeout: STORE_MS },
    );
    return { fileName: name, state: "checking" };
  } finally {
    await handle.close();
  }
}
