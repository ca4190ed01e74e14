// An uploaded file waits for its import in Postgres, so that any process can run it, also after a restart.
import type { FileHandle } from "node:fs/promises";
import { MEGABYTE } from "@/lib/limits";
import { db, type Transaction } from "../db/client";
import { openNamelessFile } from "./upload";

export async function storeFile(tx: Transaction, jobId: number, handle: FileHandle): Promise<void> {
  const buffer = Buffer.allocUnsafe(MEGABYTE);
  for (let start = 0; ;) {
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, start);
    if (bytesRead === 0) return;
    await tx.importPiece.createMany({ data: { jobId, start, bytes: buffer.subarray(0, bytesRead) } });
    start += bytesRead;
  }
}

/** Copies a stored file to this machine's disk, a piece at a time, for as long as `work` takes. */
export async function withStoredFile<Result>(jobId: number, work: (handle: FileHandle) => Promise<Result>) {
  const handle = await openNamelessFile();
  try {
    for (let start = 0; ;) {
      const piece = await db.importPiece.findUnique({ where: { jobId_start: { jobId, start } } });
      if (!piece?.bytes.length) return await work(handle);
      await handle.writeFile(piece.bytes);
      start += piece.bytes.length;
    }
  } finally {
    await handle.close();
  }
}
