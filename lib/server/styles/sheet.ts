import { isStorable } from "@/lib/fields";
import { MEGABYTE } from "@/lib/limits";
import { invalid, tooLarge } from "@/lib/refusal";

const MAX_SHEET_BYTES = MEGABYTE;

/** Names go into addresses and selectors as they are. */
export const isStyleName = (name: string) => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}._ -]{0,59}$/u.test(name);

export function requireSheetSize(bytes: number): void {
  if (bytes > MAX_SHEET_BYTES) throw tooLarge("The style sheet is larger than the limit of 1 MB.");
}

function decode(bytes: Uint8Array): string {
  const mark = Buffer.from(bytes.subarray(0, 2)).toString("hex");
  try {
    const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/** The CSS in a file, however an editor saved it. */
export function readSheet(bytes: Uint8Array): string {
  const css = decode(bytes).replace(/\r\n?/g, "\n");
  if (!isStorable(css) || !css.includes("{") || !css.includes("}")) {
    throw invalid("The file is not a style sheet: it has no CSS rule.");
  }
  return css.replace(/^@charset "[^"]*";/, "");
}

const LIGHT_PAPER = `@media (prefers-color-scheme: dark) {
  @layer base {
    :root:root {
      color-scheme: only light;
      --paper: #fff;
      --surface: #f0f0f0;
      --ink: #222;
      --ink-quiet: #606060;
      --rule: #dadada;
      --danger: #a3261b;
    }
  }
}
`;

/** Colours chosen with no thought of dark mode could not be read in it, so such a sheet keeps its paper light. */
export function withPaper(css: string): string {
  return /\.age\d/.test(css) && !/color-scheme|light-dark\(/.test(css) ? `${css}\n${LIGHT_PAPER}` : css;
}

/** A sheet that reaches only into the element with `data-style="name"`, which stands in for the whole page. */
export function confined(css: string, name: string): string {
  const nested = css.replace(/(?<=^|[\s,{}])(?:(?::root)+|html|body)(?=[\s,{])/g, "&");
  return `[data-style="${name}"] {\n${nested}\n}\n`;
}
