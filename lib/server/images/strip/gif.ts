const [EXTENSION, FRAME, TRAILER] = [0x21, 0x2c, 0x3b];
const [TIMING, APPLICATION] = [0xf9, 0xff];
const LOOP_COUNT = /^(NETSCAPE2\.0|ANIMEXTS1\.0)$/;

const paletteLength = (flags = 0) => (flags & 0x80 ? 6 << (flags & 7) : 0);

/** Data is a row of pieces that each start with their length. An empty one ends it. */
function endOfData(bytes: Buffer, at: number): number {
  while (bytes[at]) at += bytes[at]! + 1;
  return at + 1;
}

function isNeeded(block: Buffer): boolean {
  if (block[0] === FRAME || block[1] === TIMING) return true;
  return block[1] === APPLICATION && LOOP_COUNT.test(block.toString("latin1", 3, 14));
}

export function stripGif(bytes: Buffer): Buffer | null {
  const stripped = Buffer.alloc(bytes.length);
  let at = 13 + paletteLength(bytes[10]);
  let length = bytes.copy(stripped, 0, 0, at);
  while (bytes[at] === EXTENSION || bytes[at] === FRAME) {
    const end = endOfData(bytes, at + (bytes[at] === FRAME ? 11 + paletteLength(bytes[at + 9]) : 2));
    const block = bytes.subarray(at, end);
    if (isNeeded(block)) length += block.copy(stripped, length);
    at = end;
  }
  // Some programs leave the trailer out, and browsers do not mind.
  if (bytes[at] !== TRAILER && at !== bytes.length) return null;
  return Buffer.concat([stripped.subarray(0, length), Buffer.of(TRAILER)]);
}
