import { db } from "../db/client";
import type { Report } from "./report";

export type ImportStatus = { fileName: string } & (
  | { state: "checking" }
  | { state: "importing"; done: number; total: number }
  | { state: "done"; report: Report }
  | { state: "failed"; message: string }
);

export const REPORT_FORMAT = 1;
const SILENCE_MS = 30_000;
export const GO_ON = "The posts that came in are kept. Import the file again to get the rest.";
export const lastSignOfLife = () => new Date(Date.now() - SILENCE_MS);

/** How the blog's latest import from the settings page stands, if there was one. */
export async function readImportStatus(blogId: number): Promise<ImportStatus | null> {
  const job = await db.importJob.findUnique({ where: { blogId } });
  if (!job) return null;
  const { fileName, done, total, failure } = job;
  if (job.report) {
    const { format, ...report } = job.report as unknown as Report & { format: number };
    return format === REPORT_FORMAT ? { fileName, state: "done", report } : null;
  }
  if (failure) return { fileName, state: "failed", message: failure };
  if (job.heartbeatAt <= lastSignOfLife())
    return { fileName, state: "failed", message: `The server stopped during the import. ${GO_ON}` };
  return total === null ? { fileName, state: "checking" } : { fileName, state: "importing", done, total };
}

export const isRunning = (status: ImportStatus | null) => status?.state === "checking" || status?.state === "importing";
