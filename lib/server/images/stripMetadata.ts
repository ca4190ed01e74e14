import type { ImageType, PreparedImage } from "./formats";
import type { ImageFacts } from "./inspect";
import { stripAvif } from "./strip/avif";
import { stripGif } from "./strip/gif";
import { stripJpeg } from "./strip/jpeg";
import { stripPng } from "./strip/png";
import { stripWebp } from "./strip/webp";

/** Each copies only the parts that it knows to be needed, and gives null for a file that it cannot follow to its end. */
const STRIPPERS: Record<string, [ImageType, (bytes: Buffer) => Buffer | null]> = {
  jpeg: ["image/jpeg", stripJpeg],
  png: ["image/png", stripPng],
  gif: ["image/gif", stripGif],
  webp: ["image/webp", stripWebp],
  heif: ["image/avif", stripAvif],
};

/** A profile names itself in ASCII or UTF-16. Browsers take a file that has none to be sRGB. */
const isSrgb = (profile: Buffer) => profile.toString("latin1").replaceAll("\0", "").includes("sRGB");

const dependsOnMetadata = ({ orientation = 1, icc, space }: ImageFacts) =>
  orientation !== 1 || space === "cmyk" || (icc !== undefined && !isSrgb(icc));

/** The same compressed pixels in a file with no metadata. Null if they would not look the same without it. */
export function stripMetadata(file: Buffer, facts: ImageFacts): PreparedImage | null {
  const stripper = STRIPPERS[facts.format];
  // An animation loses less by a slight shift of colour than by being encoded again.
  if (!stripper || (facts.frames === 1 && dependsOnMetadata(facts))) return null;
  const [mediaType, strip] = stripper;
  const bytes = strip(file);
  return bytes && { mediaType, width: facts.width, height: facts.height, bytes };
}
