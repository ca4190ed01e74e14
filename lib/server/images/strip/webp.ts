const HEADER_LENGTH = 12;
const NEEDED = new Set(["VP8 ", "VP8L", "VP8X", "ALPH", "ANIM", "ANMF"]);
/** The flags of the VP8X chunk that announce a colour profile, Exif and XMP. */
const METADATA_FLAGS = 0x2c;

export function stripWebp(bytes: Buffer): Buffer | null {
  const endOfFile = 8 + bytes.readUInt32LE(4);
  if (endOfFile > bytes.length) return null;
  const stripped = Buffer.alloc(bytes.length);
  let length = bytes.copy(stripped, 0, 0, HEADER_LENGTH);
  for (let at = HEADER_LENGTH; at + 8 <= endOfFile;) {
    const [type, size] = [bytes.toString("latin1", at, at + 4), bytes.readUInt32LE(at + 4)];
    if (at + 8 + size > endOfFile) return null;
    const [start, end] = [length, at + 8 + size + (size % 2)];
    if (NEEDED.has(type)) length += bytes.copy(stripped, length, at, end);
    if (type === "VP8X") stripped[start + 8]! &= ~METADATA_FLAGS;
    at = end;
  }
  stripped.writeUInt32LE(length - 8, 4);
  return stripped.subarray(0, length);
}
