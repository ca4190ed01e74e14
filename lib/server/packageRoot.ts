import "server-only";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

function findRoot(folder: string): string {
  return existsSync(join(folder, "package.json")) ? folder : findRoot(dirname(folder));
}

/** The clone or installed package that this code runs from. */
export const packageRoot = findRoot(import.meta.dirname);

export const version: string = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")).version;
