import { db } from "../db/client";
import type { Report } from "./report";

export type ImportStatus = { fileName: string } & (
  | { state: "checking" }
  | { state: "importing"; done: number; total: number }
  | { state: "done"; report: Report }
  | { state: "failed"; message: string }
);

export const REPORT_FORMAT = 1;
export const GO_ON = "The posts that came in are kept. Import the file again to get the rest.";
export const CUT_OFF = `The server stopped during the import. ${GO_ON}`;

/** How the blog's latest import from the settings page stands, if there was one. */
export async function readImportStatus(blogId: number): Promise<ImportStatus | null> {
  const job = await db.importJob.findUnique({ where: { blogId }, include: { _count: { select: { pieces: true } } } });
  if (!job) return null;
  const { fileName, done, total, failure } = job;
  if (job.report) {
    const { format, ...report } = job.report as unknown as Report & { format: number };
    return format === REPORT_FORMAT ? { fileName, state: "done", report } : null;
  }
  if (failure) return { fileName, state: "failed", message: failure };
  // The first release kept no file to go on with.
  if (job._count.pieces === 0) return { fileName, state: "failed", message: CUT_OFF };
  return total === null ? { fileName, state: "checking" } : { fileName, state: "importing", done, total };
}

export const isRunning = (status: ImportStatus | null) => status?.state === "checking" || status?.state === "importing";
