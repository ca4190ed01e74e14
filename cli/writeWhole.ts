import { createWriteStream, existsSync, openSync, renameSync, rmSync, type WriteStream } from "node:fs";
import { invalid } from "@/lib/refusal";

/** Writes a new file that only its maker may read, because it holds drafts. It gets its name only once it is whole. */
export async function writeWhole(file: string, write: (stream: WriteStream) => Promise<void>): Promise<void> {
  if (existsSync(file)) throw invalid(`${file} already exists. Name another file.`);
  const unfinished = `${file}.unfinished`;
  try {
    await write(createWriteStream("", { fd: openSync(unfinished, "w", 0o600), flush: true }));
    renameSync(unfinished, file);
  } finally {
    rmSync(unfinished, { force: true });
  }
}
