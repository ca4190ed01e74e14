// Gives sharp the site's own typeface, so that a preview looks the same on a server that has no fonts.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import subsets from "@fontsource/source-serif-4/unicode.json";
import sharp from "sharp";
import { log } from "../../log";

export const FAMILIES = { 400: "Source Serif 4", 600: "Source Serif 4 SemiBold" };

const RANGES = Object.values(subsets)
  .join(",")
  .replace(/,?U\+(\w+)(?:-(\w+))?/g, (_, from, to = from) => `\\u{${from}}-\\u{${to}}`);
const LACKING = new RegExp(`[^${RANGES}]|\\p{Cc}`, "gu");

/** The text without the symbols that the typeface lacks. Empty where it lacks a letter, as of Arabic or Chinese. */
export function drawable(text: string): string {
  const line = text.normalize().replace(/\s/g, " ");
  if (line.match(LACKING)?.some((character) => /\p{L}/u.test(character))) return "";
  return line.replace(LACKING, "").replace(/ +/g, " ").trim();
}

/** sharp reads only TrueType, which a WOFF file is with each table deflated. See www.w3.org/TR/WOFF. */
function toTrueType(woff: Buffer): Buffer {
  const count = woff.readUInt16BE(12);
  const directory = Buffer.alloc(12 + 16 * count);
  woff.copy(directory, 0, 4, 8);
  directory.writeUInt16BE(count, 4);
  let offset = directory.length;
  const tables = Array.from({ length: count }, (_, index) => {
    const [tag, start, stored, length, checksum] = [0, 4, 8, 12, 16].map((field) =>
      woff.readUInt32BE(44 + 20 * index + field),
    );
    [tag!, checksum!, offset, length!].forEach((value, field) =>
      directory.writeUInt32BE(value, 12 + 16 * index + 4 * field),
    );
    const data = woff.subarray(start, start! + stored!);
    const padded = Buffer.concat([stored === length ? data : inflateSync(data)], 4 * Math.ceil(length! / 4));
    offset += padded.length;
    return padded;
  });
  return Buffer.concat([directory, ...tables]);
}

async function install(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "senescribe-fonts-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  // Reached this way, the files are left to Node and not taken for modules by the bundler.
  const { resolve } = process.getBuiltinModule("node:module").createRequire(`${process.cwd()}/`);
  for (const name of Object.keys(subsets).flatMap((subset) =>
    Object.keys(FAMILIES).map((weight) => `${subset}-${weight}`),
  )) {
    const fontfile = join(/* turbopackIgnore: true */ folder, `${name}.ttf`);
    const woff = resolve(`@fontsource/source-serif-4/files/source-serif-4-${name}-normal.woff`);
    writeFileSync(fontfile, toTrueType(readFileSync(/* turbopackIgnore: true */ woff)));
    await sharp({ text: { text: "a", fontfile } })
      .raw()
      .toBuffer();
  }
}

let installing: Promise<void> | undefined;

/** Where no temporary file can be written, the system's fonts stand in. */
export const installFonts = () =>
  (installing ??= install().catch((error: unknown) => log.warn({ error }, "link previews lack their typeface")));
