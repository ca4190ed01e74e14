import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { SCRIPTS_FOLDER, SCRIPTS_PATH } from "@/lib/server/http/scripts";
import { packageRoot } from "@/lib/server/packageRoot";
import type { StoredAnswer } from "./storedPage";

/** The built scripts of readers' pages, by their paths. A file's name has a hash of its content, so it never changes. */
export function loadReaderScripts(): Map<string, StoredAnswer> {
  const folder = join(packageRoot, SCRIPTS_FOLDER);
  const validators = { vary: "Accept-Encoding", "cache-control": "public, max-age=31536000, immutable" };
  const headers = { ...validators, "content-type": "text/javascript; charset=utf-8" };
  const files = readdirSync(folder).filter((file) => file.endsWith(".js"));
  return new Map(
    files.map((file) => {
      const body = readFileSync(join(folder, file));
      return [SCRIPTS_PATH + file, { status: 200, headers, validators, body, gzipped: gzipSync(body, { level: 9 }) }];
    }),
  );
}
