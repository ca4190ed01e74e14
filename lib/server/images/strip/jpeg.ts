const [APP0, ADOBE, APP15, COMMENT, START_OF_SCAN, END_OF_IMAGE] = [0xe0, 0xee, 0xef, 0xfe, 0xda, 0xd9];
/** A JFIF segment of this length has no thumbnail, and an Adobe one no more than how colours are coded. */
const PLAIN_LENGTHS = new Map([
  [APP0, 16],
  [ADOBE, 14],
]);

function isNeeded(marker: number, segment: Buffer): boolean {
  if (marker < APP0 || marker > APP15) return marker !== COMMENT;
  return PLAIN_LENGTHS.get(marker) === segment.length - 2 && /^(JFIF\0|Adobe)/.test(segment.toString("latin1", 4, 9));
}

/** Compressed data runs up to the first marker that is neither an escaped FF nor a restart. */
function endOfScan(bytes: Buffer, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 2)) {
    const next = bytes[at + 1] ?? 0;
    if (next !== 0 && (next < 0xd0 || next > 0xd7)) return at;
  }
  return bytes.length;
}

export function stripJpeg(bytes: Buffer): Buffer | null {
  const stripped = Buffer.alloc(bytes.length);
  let length = bytes.copy(stripped, 0, 0, 2);
  for (let at = 2; bytes[at] === 0xff;) {
    while (bytes[at + 1] === 0xff) at++;
    const marker = bytes[at + 1]!;
    // What follows the end, such as a phone's second picture or video, is left behind.
    if (marker === END_OF_IMAGE) return stripped.subarray(0, length + bytes.copy(stripped, length, at, at + 2));
    if (at + 4 > bytes.length) return null;
    const endOfHeader = at + 2 + bytes.readUInt16BE(at + 2);
    const segment = bytes.subarray(at, marker === START_OF_SCAN ? endOfScan(bytes, endOfHeader) : endOfHeader);
    if (isNeeded(marker, segment)) length += segment.copy(stripped, length);
    at += segment.length;
  }
  return null;
}
