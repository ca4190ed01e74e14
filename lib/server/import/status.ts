import { db } from "../db/client";
import { emptyReport, type Report } from "./report";

export type ImportStatus = { fileName: string } & (
  | { state: "checking"; done?: number; total?: number }
  | { state: "preview"; report: Report; previewed: number; replaces?: number }
  | { state: "importing"; done: number; total: number }
  | { state: "done"; report: Report }
  | { state: "failed"; message: string }
);

export const REPORT_FORMAT = 1;
export const GO_ON = "The posts that came in are kept. Import the file again to get the rest.";
export const CUT_OFF = `The server stopped during the import. ${GO_ON}`;

/** How long a file waits for its writer to go ahead. It may hold secrets of the old site, so it is not kept for long. */
export const PREVIEW_HOURS = 6;

/** How the blog's latest import from the settings page stands, if there was one. */
export async function readImportStatus(blogId: number): Promise<ImportStatus | null> {
  const job = await db.importJob.findUnique({ where: { blogId }, include: { _count: { select: { pieces: true } } } });
  if (!job) return null;
  const { fileName, done, total, failure, isPreview } = job;
  const hasFile = job._count.pieces > 0;
  if (failure) return { fileName, state: "failed", message: failure };
  if (isPreview && !hasFile) return null;
  if (job.report) {
    const { format, ...stored } = job.report as unknown as Report & { format: number };
    if (format !== REPORT_FORMAT) return null;
    const report = { ...emptyReport(), ...stored };
    return isPreview
      ? {
          fileName,
          state: "preview",
          report,
          previewed: job.previewedAt!.getTime(),
          replaces: job.replaces ?? undefined,
        }
      : { fileName, state: "done", report };
  }
  // The first release kept no file to go on with.
  if (!hasFile) return { fileName, state: "failed", message: CUT_OFF };
  if (total === null) return { fileName, state: "checking" };
  return { fileName, state: isPreview ? "checking" : "importing", done, total };
}

export const isRunning = (status: ImportStatus | null) => status?.state === "checking" || status?.state === "importing";
