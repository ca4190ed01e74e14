// What a release stored, kept as files in fixtures/NAME/.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";

const FIXTURES = join(import.meta.dirname, "fixtures");

export const releaseNames = () => readdirSync(FIXTURES);

export function releaseFiles(name: string) {
  const folder = join(FIXTURES, name);
  return {
    folder,
    dataFolder: join(folder, "data.tar.br"),
    backup: join(folder, "site.backup.gz"),
    export: join(folder, "export.zip"),
    /** The cookies, the browser's unsent edits, and what the release itself showed. */
    record: join(folder, "record.json"),
  };
}

/** These name the machine that made the folder, and Postgres needs none of them. */
const LEFT_OUT = ["postmaster.opts", "postgres.log", "sockets"];

export function packFolder(folder: string, file: string): void {
  const excluded = LEFT_OUT.map((name) => `--exclude=${name}`);
  const tar = execFileSync("tar", ["-c", ...excluded, "-C", folder, "."], { maxBuffer: Infinity });
  // The largest window sees that Postgres's three databases are nearly the same.
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(file, brotliCompressSync(tar, { params }));
}

export function unpackFolder(file: string, folder: string): void {
  execFileSync("tar", ["-x", "-C", folder], { input: brotliDecompressSync(readFileSync(file)) });
}
