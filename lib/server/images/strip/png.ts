const SIGNATURE_LENGTH = 8;
/** The chunks for pixels, their colours and shape, and animation. */
const NEEDED = new Set("IHDR PLTE tRNS IDAT IEND gAMA cHRM sRGB cICP pHYs acTL fcTL fdAT".split(" "));

/** Ends early where the file does. */
function* chunksOf(bytes: Buffer) {
  for (let start = SIGNATURE_LENGTH; start + 12 <= bytes.length;) {
    const end = start + 12 + bytes.readUInt32BE(start);
    if (end > bytes.length) return;
    yield { type: bytes.toString("latin1", start + 4, start + 8), start, end };
    start = end;
  }
}

/** sharp reads only the first frame of an animated PNG, and does not say that there are more. */
export function countPngFrames(bytes: Buffer): number {
  let [frames, isAnimated] = [0, false];
  for (const { type } of chunksOf(bytes)) {
    if (type === "acTL") isAnimated = true;
    if (type === "fcTL") frames++;
  }
  return isAnimated ? Math.max(frames, 1) : 1;
}

export function stripPng(bytes: Buffer): Buffer | null {
  const stripped = Buffer.alloc(bytes.length);
  let length = bytes.copy(stripped, 0, 0, SIGNATURE_LENGTH);
  for (const { type, start, end } of chunksOf(bytes)) {
    if (NEEDED.has(type)) length += bytes.copy(stripped, length, start, end);
    if (type === "IEND") return stripped.subarray(0, length);
  }
  return null;
}
