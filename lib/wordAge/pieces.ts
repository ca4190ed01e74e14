// Ages are stored in pieces that each stand alone. A save unpacks only the pieces that it touches, and copies
// the bytes of the others, so it costs little more in a book than in a note.
import type { AgedText } from "./agedText";
import { ByteReader, ByteWriter } from "./bytes";

/** Its `stamps` is a getter, which spreading the object would lose. */
class Packed implements AgedText {
  private unpacked: Float64Array | undefined;

  constructor(
    readonly text: string,
    readonly bytes: Uint8Array,
  ) {}

  get stamps(): Float64Array {
    return (this.unpacked ??= new ByteReader(this.bytes).stamps(this.text.length));
  }
}

function pack({ stamps }: AgedText): Uint8Array {
  const writer = new ByteWriter();
  writer.stamps(stamps);
  return writer.finish();
}

/** Writes the lengths and ages of the pieces, but not their text. */
export function writePieces(writer: ByteWriter, pieces: readonly AgedText[]): void {
  writer.number(pieces.length);
  for (const piece of pieces) {
    writer.number(piece.text.length);
    writer.block(piece instanceof Packed ? piece.bytes : pack(piece));
  }
}

/** Reads the pieces that together make up `text`. */
export function readPieces(reader: ByteReader, text: string): AgedText[] {
  const pieces = [];
  let offset = 0;
  for (let left = reader.number(); left > 0; left--) {
    pieces.push(new Packed(text.slice(offset, (offset += reader.number())), reader.block()));
  }
  if (offset !== text.length) throw new Error("Stored ages do not fit their text.");
  return pieces;
}
