import { crc32 } from "node:zlib";
import sharp from "sharp";
import { expect, test } from "vitest";
import { keepOrPrepareImage, prepareImage } from "./prepareImage";
import { countPngFrames } from "./strip/png";
import { testPhoto } from "./testImages";

const SECRET = "Taken at home";
const XMP = `<x:xmpmeta xmlns:x="adobe:ns:meta/">${SECRET}</x:xmpmeta>`;
const flat = (width, height, background = "teal") => sharp({ create: { width, height, channels: 3, background } });
const pixels = (file: Buffer) => sharp(file, { animated: true }).raw().toBuffer();

const FORMATS = {
  jpeg: { quality: 25, mozjpeg: true },
  webp: { quality: 20 },
  avif: { quality: 25, effort: 1 },
  png: { colours: 8, compressionLevel: 9, effort: 1 },
};
const EXTRAS = {
  nothing: (image) => image,
  "Exif and XMP": (image) => image.withExif({ IFD0: { Artist: SECRET } }).withXmp(XMP),
  "a rotation": (image) => image.withMetadata({ orientation: 6 }),
  "a colour profile": (image) => image.withIccProfile("p3"),
};

test.each(Object.keys(FORMATS).flatMap((format) => Object.keys(EXTRAS).map((extra) => [format, extra])))(
  "a well-compressed %s with %s does not grow, and has no metadata",
  async (format, extra) => {
    const file = await EXTRAS[extra](testPhoto(240, 160)).toFormat(format, FORMATS[format]).toBuffer();
    const { bytes, mediaType, width, height } = await prepareImage(file);
    expect(bytes.length).toBeLessThanOrEqual(file.length);
    expect({ width, height }).toEqual((await sharp(file).metadata()).autoOrient);
    const facts = await sharp(bytes).metadata();
    expect(facts).toMatchObject({ mediaType, autoOrient: { width, height } });
    expect([facts.exif, facts.xmp, facts.icc, bytes.includes(SECRET)]).toEqual([
      undefined,
      undefined,
      undefined,
      false,
    ]);
    expect((await keepOrPrepareImage(bytes)).bytes).toEqual(bytes);
  },
);

test("a JPEG loses its comment and what follows its end, and keeps its pixels", async () => {
  const plain = await testPhoto(240, 160).jpeg(FORMATS.jpeg).toBuffer();
  const comment = Buffer.from([0xff, 0xfe, 0, SECRET.length + 2, ...Buffer.from(SECRET)]);
  const file = Buffer.concat([plain.subarray(0, 2), comment, plain.subarray(2), Buffer.from(SECRET)]);
  expect((await prepareImage(file)).bytes).toEqual(plain);
});

/** A GIF of one flat frame, repeated. */
async function longGif(width: number, height: number, frames: number) {
  const still = await flat(width, height).gif({ effort: 1 }).toBuffer();
  const start = 13 + (6 << (still[10]! & 7));
  const comment = Buffer.from([0x21, 0xfe, SECRET.length, ...Buffer.from(SECRET), 0]);
  const frame = still.subarray(start, -1);
  return Buffer.concat([still.subarray(0, start), comment, ...Array(frames).fill(frame), still.subarray(-1)]);
}

test.each([
  [1280, 720, 120],
  [1920, 1080, 300],
])("a GIF of %i by %i with %i frames keeps them all", async (width, height, pages) => {
  const { bytes } = await prepareImage(await longGif(width, height, pages));
  expect(await sharp(bytes).metadata()).toMatchObject({ format: "gif", width, height, pages });
  expect(bytes.includes(SECRET)).toBe(false);
});

test("an animation past the limit is refused by name", async () => {
  await expect(prepareImage(await longGif(1920, 1080, 1000))).rejects.toThrow("2,000 megapixels");
});

test("an animated WebP keeps its frames and loses its metadata", async () => {
  const frames = await Promise.all(["red", "blue"].map((colour) => flat(40, 30, colour).png().toBuffer()));
  const animation = sharp(frames, { join: { animated: true } });
  const file = await EXTRAS["Exif and XMP"](animation).webp().toBuffer();
  const { bytes, height } = await prepareImage(file);
  expect([height, bytes.includes(SECRET)]).toEqual([30, false]);
  expect(await pixels(bytes)).toEqual(await pixels(file));
});

const numbers = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer).swap32();
function chunk(type: string, ...parts: Buffer[]) {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([numbers(body.length - 4), body, numbers(crc32(body))]);
}

test.each([40, 2000])("an animated PNG %i wide keeps its frames and loses its text", async (width) => {
  const still = await flat(width, 30).png().toBuffer();
  const at = still.indexOf("IDAT");
  const data = still.subarray(at + 4, at + 4 + still.readUInt32BE(at - 4));
  const frame = (index: number) => chunk("fcTL", numbers(index, width, 30, 0, 0, 0x1_000a), Buffer.alloc(2));
  const start = [still.subarray(0, 33), chunk("acTL", numbers(2, 0))];
  const rest = [frame(0), chunk("IDAT", data), frame(1), chunk("fdAT", numbers(2), data), chunk("IEND")];
  const file = Buffer.concat([...start, chunk("tEXt", Buffer.from(`Comment\0${SECRET}`)), ...rest]);
  const { bytes } = await prepareImage(file);
  expect(bytes).toEqual(Buffer.concat([...start, ...rest]));
  expect(countPngFrames(bytes)).toBe(2);
  await expect(prepareImage(file.subarray(0, -20))).rejects.toThrow("damaged");
});

test.each([
  ["png", 1170, 20_000, 1170, 20_000],
  ["jpeg", 60, 60_000, 60, 60_000],
  ["jpeg", 1700, 8925, 1600, 8400],
])("a tall %s of %i by %i is narrowed only for its width", async (format, givenWidth, givenHeight, width, height) => {
  const file = await flat(givenWidth, givenHeight).toFormat(format).toBuffer();
  expect(await prepareImage(file)).toMatchObject({ width, height });
});
