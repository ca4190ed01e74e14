import { createReadStream } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { invalid } from "@/lib/refusal";
import { refuseNewerRelease } from "../database/migrate";
import { END_OF_TABLE, FORMAT, FORMAT_VERSION, type Manifest, manifestSchema } from "./format";

const NEWLINE = 10;
const OPENING = Buffer.from(`{"format":"${FORMAT}"`);
const END_LINE = Buffer.from(`${END_OF_TABLE}\n`);

export interface Backup {
  manifest: Manifest;
  /** The rows of the next table in the manifest. */
  nextTable(): AsyncGenerator<Buffer>;
  /** Reads to the end, where gzip checks that nothing was damaged. */
  finish(): Promise<void>;
}

const damaged = (file: string) => invalid(`${file} is damaged or cut short. Nothing was restored.`);

async function* linesOf(file: string): AsyncGenerator<Buffer> {
  const foreign = invalid(`${file} is not a Senescribe backup.`);
  let started = false;
  let pieces: Buffer[] = [];
  try {
    for await (const chunk of pipeline(createReadStream(file), createGunzip(), () => {}) as AsyncIterable<Buffer>) {
      if (!started && !chunk.subarray(0, OPENING.length).equals(OPENING)) throw foreign;
      started = true;
      let from = 0;
      for (let end; (end = chunk.indexOf(NEWLINE, from) + 1); from = end) {
        yield Buffer.concat([...pieces, chunk.subarray(from, end)]);
        pieces = [];
      }
      pieces.push(chunk.subarray(from));
    }
  } catch (error) {
    if (error instanceof Error && "syscall" in error) throw error;
    throw started ? damaged(file) : foreign;
  }
}

export async function openBackup(file: string): Promise<Backup> {
  const lines = linesOf(file);
  async function nextLine(): Promise<Buffer> {
    const { done, value } = await lines.next();
    if (done) throw damaged(file);
    return value;
  }

  const header: unknown = JSON.parse(String(await nextLine()));
  if (manifestSchema.pick({ version: true }).parse(header).version > FORMAT_VERSION) {
    throw invalid(`${file} is from a newer Senescribe than this one. Upgrade Senescribe to use it.`);
  }
  const manifest = manifestSchema.parse(header);
  refuseNewerRelease(file, manifest.migrations);
  return {
    manifest,
    async *nextTable() {
      for (let line = await nextLine(); !line.equals(END_LINE); line = await nextLine()) yield line;
    },
    async finish() {
      if (!(await lines.next()).done) throw damaged(file);
    },
  };
}

/** Reads a backup through, so that a bad one is refused before any database is touched. */
export async function verifyBackup(file: string): Promise<void> {
  const backup = await openBackup(file).catch((error: unknown) => {
    throw error instanceof SyntaxError ? damaged(file) : error;
  });
  for (let left = backup.manifest.tables.length; left > 0; left--) {
    for await (const _row of backup.nextTable());
  }
  await backup.finish();
}
