import type { Root } from "postcss";
import safeParse from "postcss-safe-parser";

/** Reads CSS as forgivingly as a browser does. A source map that the sheet names is never opened. */
export const parseSheet = (css: string) => safeParse(css, { map: false }) as Root;
