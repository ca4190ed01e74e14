/** Boxes that hold more boxes, with the number of bytes before the first. */
const CONTAINERS = new Map(Object.entries({ meta: 4, iinf: 6, iprp: 0, ipco: 0 }));
const MAX_DEPTH = 3;
const NEEDED = new Set(
  "ftyp mdat hdlr pitm iloc idat iref ipma dinf av1C ispe pixi colr auxC pasp clap irot imir clli mdcv".split(" "),
);
const PICTURE_ITEMS = new Set(["av01", "grid"]);

function holdsOnlyPixels(boxes: Buffer, depth = 0): boolean {
  for (let at = 0; at < boxes.length;) {
    const size = at + 8 <= boxes.length ? boxes.readUInt32BE(at) || boxes.length - at : 0;
    if (size < 8 || at + size > boxes.length) return false;
    const [type, content] = [boxes.toString("latin1", at + 4, at + 8), boxes.subarray(at + 8, at + size)];
    const isPlain = CONTAINERS.has(type)
      ? depth < MAX_DEPTH && holdsOnlyPixels(content.subarray(CONTAINERS.get(type)), depth + 1)
      : NEEDED.has(type) || (type === "infe" && PICTURE_ITEMS.has(content.toString("latin1", 8, 12)));
    // A colour profile, unlike the numbers of `nclx`, can name a device.
    if (!isPlain || (type === "colr" && content.toString("latin1", 0, 4) !== "nclx")) return false;
    at += size;
  }
  return true;
}

/** An AVIF finds its parts by their offsets, so nothing can be cut out of one: it is kept only if it needs no cutting. */
export const stripAvif = (bytes: Buffer) => (holdsOnlyPixels(bytes) ? bytes : null);
