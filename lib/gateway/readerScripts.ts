import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { SCRIPTS_FOLDER, SCRIPTS_PATH } from "@/lib/server/http/scripts";
import { packageRoot } from "@/lib/server/packageRoot";
import type { StoredAnswer } from "./storedPage";

const TYPES: Record<string, string> = { ".js": "text/javascript; charset=utf-8", ".woff2": "font/woff2" };

/** The built scripts and fonts of readers' pages, by their paths. A name has a hash of the content, so it never changes. */
export function loadReaderScripts(): Map<string, StoredAnswer> {
  const folder = join(packageRoot, SCRIPTS_FOLDER);
  const validators = { vary: "Accept-Encoding", "cache-control": "public, max-age=31536000, immutable" };
  const files = readdirSync(folder).filter((file) => extname(file) in TYPES);
  return new Map(
    files.map((file) => {
      const headers = { ...validators, "content-type": TYPES[extname(file)]! };
      const body = readFileSync(join(folder, file));
      return [SCRIPTS_PATH + file, { status: 200, headers, validators, body, compressed: {} }];
    }),
  );
}
