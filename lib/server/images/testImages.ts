// Images for tests.
import sharp from "sharp";

/** Soft shapes with grain, which compress about as a photograph does. The same on every call. */
export function testPhoto(width: number, height: number) {
  const pixels = new Uint8Array(width * height * 3).map((_, index) => {
    const [x, y] = [(index / 3) % width, index / 3 / width];
    return 120 + 90 * Math.sin(x / 23 + (index % 3)) * Math.cos(y / 17) + (Math.imul(index, index * 0x9e37) >>> 27);
  });
  return sharp(pixels, { raw: { width, height, channels: 3 } });
}
