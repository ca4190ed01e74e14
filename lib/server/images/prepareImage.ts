import sharp, { type Metadata, type Sharp } from "sharp";
import { LIMITS, MEGABYTE } from "@/lib/limits";
import { Refusal, tooLarge } from "@/lib/refusal";

export const IMAGE_EXTENSIONS = { "image/jpeg": "jpg", "image/png": "png", "image/gif": "gif", "image/webp": "webp" };
export type ImageType = keyof typeof IMAGE_EXTENSIONS;

export interface PreparedImage {
  mediaType: ImageType;
  width: number;
  height: number;
  bytes: Buffer;
}

/** Sharp on a dense screen at the width of a post. A long screenshot may be much taller than wide. */
const MAX_WIDTH = 1600;
const MAX_HEIGHT = 8000;
const QUALITY = 82;

/** JPEG, PNG, GIF, WebP, TIFF and AVIF, by their first bytes, so that no other decoder ever sees an upload. */
// oxlint-disable-next-line no-control-regex
const ACCEPTED = /^(\xff\xd8\xff|\x89PNG|GIF8|RIFF....WEBP|II\*\0|MM\0\*|....ftypavi[fs])/s;
const HEIC = /^....ftyp(he[ivms][cxms]|m[is]f1)/s;

const unsupported = (message: string) => new Refusal(415, "unsupported_image", message);
const damaged = (): never => {
  throw unsupported("The image is damaged or cut short, and cannot be read.");
};

async function inspect(bytes: Buffer): Promise<Metadata> {
  if (bytes.length > LIMITS.imageBytes) {
    throw tooLarge(`The image is larger than the limit of ${LIMITS.imageBytes / MEGABYTE} MB.`);
  }
  const start = bytes.toString("latin1", 0, 12);
  if (HEIC.test(start)) throw unsupported("HEIC photos cannot be read here. Save the photo as a JPEG first.");
  if (!ACCEPTED.test(start)) throw unsupported("That file is not a JPEG, PNG, GIF, WebP, AVIF or TIFF image.");
  const facts = await sharp(bytes, { limitInputPixels: false }).metadata().catch(damaged);
  if (facts.width * facts.height * framesOf(facts) > LIMITS.imagePixels) {
    const counted = framesOf(facts) > 1 ? ", counting all its frames" : "";
    throw tooLarge(`The image has more than the limit of ${LIMITS.imagePixels / 1e6} megapixels${counted}.`);
  }
  return facts;
}

const framesOf = ({ format, pages = 1 }: Metadata) => (format === "gif" || format === "webp" ? pages : 1);

/** Screenshots and drawings stay lossless, animations keep moving, and photos become JPEG. */
function encoder(image: Sharp, facts: Metadata): [ImageType, Sharp] {
  if (facts.format === "png") return ["image/png", image.png({ palette: facts.isPalette, adaptiveFiltering: true })];
  if (facts.format === "gif") return ["image/gif", image.gif({ effort: 1 })];
  if (facts.format === "webp" || facts.hasAlpha) return ["image/webp", image.webp({ quality: QUALITY })];
  return ["image/jpeg", image.jpeg({ quality: QUALITY, progressive: true })];
}

let queue: Promise<unknown> = Promise.resolve();

/** One image at a time: a large one takes hundreds of megabytes to decode. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = queue.then(work);
  queue = result.catch(() => {});
  return result;
}

/** Checks an image by its content, turns it upright, scales it for the web and encodes it anew with no metadata. */
export async function prepareImage(bytes: Buffer): Promise<PreparedImage> {
  const facts = await inspect(bytes);
  // Phones write JPEGs with harmless oddities, which the default of "warning" would refuse.
  const upright = sharp(bytes, { animated: framesOf(facts) > 1, autoOrient: true, failOn: "error" });
  const scaled = upright.resize(MAX_WIDTH, MAX_HEIGHT, { fit: "inside", withoutEnlargement: true });
  const [mediaType, encoded] = encoder(scaled, facts);
  const { data, info } = await inTurn(() => encoded.toBuffer({ resolveWithObject: true })).catch(damaged);
  return { mediaType, width: info.width, height: info.pageHeight ?? info.height, bytes: data };
}

/** Like `prepareImage`, but an image that needs nothing done keeps its bytes, so moving sites costs no quality. */
export async function keepOrPrepareImage(bytes: Buffer): Promise<PreparedImage> {
  const prepared = await prepareImage(bytes);
  const { format, width, height, exif, xmp, iptc, comments } = await inspect(bytes);
  const unchanged = prepared.mediaType === `image/${format}` && prepared.width === width && prepared.height === height;
  return unchanged && !(exif || xmp || iptc || comments) ? { ...prepared, bytes } : prepared;
}
