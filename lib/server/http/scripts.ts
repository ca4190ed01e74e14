// Where the scripts of readers' pages are. scripts/readerScripts.js builds them.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const SCRIPTS_FOLDER = "dist/scripts";
export const SCRIPTS_PATH = "/_scripts/";

let manifest: Record<string, string[]> | undefined;

/** The paths of the script built from `NAME.browser.ts`: its own first, then those that it needs before it can run. */
export function scriptPaths(name: string): string[] {
  if (!manifest || process.env.NODE_ENV === "development") {
    // The server runs in the package's root.
    const file = join(/* turbopackIgnore: true */ process.cwd(), SCRIPTS_FOLDER, "manifest.json");
    manifest = JSON.parse(readFileSync(file, "utf8")) as Record<string, string[]>;
  }
  const files = manifest[name];
  if (!files) throw new Error(`There is no ${name}.browser.ts under components/.`);
  return files.map((file) => SCRIPTS_PATH + file);
}
