import sharp from "sharp";
import { expect, test } from "vitest";
import { keepOrPrepareImage, prepareImage } from "./prepareImage";

const canvas = (width, height, background = "teal") => sharp({ create: { width, height, channels: 3, background } });
const phonePhoto = (width, height) =>
  canvas(width, height)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD3: { GPSLatitudeRef: "N", GPSLatitude: "51/1 30/1 0/1" } })
    .jpeg()
    .toBuffer();

test("a phone photo is turned upright, scaled and stripped of its location", async () => {
  const photo = await phonePhoto(4000, 2000);
  expect((await sharp(photo).metadata()).exif).toBeDefined();
  const image = await prepareImage(photo);
  expect(image).toMatchObject({ mediaType: "image/jpeg", width: 1600, height: 3200 });
  expect((await sharp(image.bytes).metadata()).exif).toBeUndefined();
});

test.each([
  ["png", "image/png"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
  ["tiff", "image/jpeg"],
])("a small %s keeps its size and is served as %s", async (format, mediaType) => {
  const image = await prepareImage(await canvas(30, 20).toFormat(format).toBuffer());
  expect(image).toMatchObject({ mediaType, width: 30, height: 20 });
});

test("an animation keeps its frames and their timing", async () => {
  const frames = await Promise.all(["red", "blue"].map((colour) => canvas(2000, 100, colour).png().toBuffer()));
  const gif = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [100, 500] })
    .toBuffer();
  const image = await prepareImage(gif);
  expect(image).toMatchObject({ mediaType: "image/gif", width: 1600, height: 80 });
  expect(await sharp(image.bytes).metadata()).toMatchObject({ pages: 2, delay: [100, 500] });
});

test("what is not a whole image of a known kind is refused by name", async () => {
  await expect(prepareImage(Buffer.from("<html><svg/></html>"))).rejects.toThrow("not a JPEG");
  await expect(prepareImage(Buffer.alloc(0))).rejects.toThrow("not a JPEG");
  await expect(prepareImage(Buffer.from("\0\0\0\x18ftypheic"))).rejects.toThrow("HEIC");
  const photo = await canvas(800, 800).jpeg().toBuffer();
  await expect(prepareImage(photo.subarray(0, photo.length / 2))).rejects.toThrow("damaged");
});

test("too many pixels are refused from the header alone", async () => {
  const photo = await canvas(8, 8).jpeg().toBuffer();
  const frame = photo.indexOf(Buffer.from([0xff, 0xc0]));
  photo.writeUInt16BE(10_001, frame + 5);
  photo.writeUInt16BE(10_000, frame + 7);
  await expect(prepareImage(photo)).rejects.toThrow("100 megapixels");
});

test("a prepared image moves unchanged, and one with a location does not", async () => {
  const photo = await phonePhoto(20, 20);
  const { bytes } = await keepOrPrepareImage(photo);
  expect((await sharp(bytes).metadata()).exif).toBeUndefined();
  expect((await keepOrPrepareImage(bytes)).bytes).toEqual(bytes);
});
