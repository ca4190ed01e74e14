// Where the scripts and inline styles of readers' pages are. scripts/readerScripts.js builds them.
import { readFileSync } from "node:fs";
import { join } from "node:path";

export const SCRIPTS_FOLDER = "dist/scripts";
export const SCRIPTS_PATH = "/_scripts/";

const known = new Map<string, Record<string, unknown>>();

function readBuilt<Value>(name: "manifest.json" | "styles.json"): Record<string, Value> {
  if (!known.has(name) || process.env.NODE_ENV === "development") {
    // The server runs in the package's root.
    const file = join(/* turbopackIgnore: true */ process.cwd(), SCRIPTS_FOLDER, name);
    known.set(name, JSON.parse(readFileSync(file, "utf8")));
  }
  return known.get(name) as Record<string, Value>;
}

/** The paths of the script built from `NAME.browser.ts`: its own first, then those that it needs before it can run. */
export function scriptPaths(name: string): string[] {
  const files = readBuilt<string[]>("manifest.json")[name];
  if (!files) throw new Error(`There is no ${name}.browser.ts under components/.`);
  return files.map((file) => SCRIPTS_PATH + file);
}

/** The CSS built from `NAME.inline.css`, for a `<style>` element. */
export function inlineStyle(name: string): string {
  const css = readBuilt<string>("styles.json")[name];
  if (!css) throw new Error(`There is no ${name}.inline.css under components/.`);
  return css;
}
