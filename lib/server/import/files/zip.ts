import { isUtf8 } from "node:buffer";
import type { FileHandle } from "node:fs/promises";
import { pipeline, Readable } from "node:stream";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { LIMITS } from "@/lib/limits";
import { invalid, Refusal, tooLarge } from "@/lib/refusal";
import { overLimit, readRange, type SourceFile } from "./file";

const MAX_FILES = 100_000;
const WINDOW_BYTES = 64 * 1024;
const [STORED, DEFLATED] = [0, 8];
const isSymbolicLink = (entry: Entry) => entry.externalFileAttributes >>> 28 === 0xa;

/** The directory of a zip is read in two small pieces for each file, so these come from a larger one. */
class WindowReader extends yauzl.RandomAccessReader {
  private window = { start: 0, bytes: Buffer.alloc(0) };

  constructor(private readonly handle: FileHandle) {
    super();
  }

  override read(target: Buffer, offset: number, length: number, position: number, done: (error: Error | null) => void) {
    this.bytesAt(position, length).then((bytes) => {
      bytes.copy(target, offset);
      done(bytes.length < length ? new Error("unexpected end of file") : null);
    }, done);
  }

  private async bytesAt(position: number, length: number): Promise<Buffer> {
    let { start, bytes } = this.window;
    if (position < start || position + length > start + bytes.length) {
      bytes = Buffer.allocUnsafe(Math.max(length, WINDOW_BYTES));
      const { bytesRead } = await this.handle.read(bytes, 0, bytes.length, position);
      ({ start, bytes } = this.window = { start: position, bytes: bytes.subarray(0, bytesRead) });
    }
    return bytes.subarray(position - start, position - start + length);
  }
}

/** macOS writes names in UTF-8 without saying so, and with accents as separate characters. */
function pathOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: Entry): string {
  const name = isUtf8(fileNameRaw)
    ? fileNameRaw.toString()
    : yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, true);
  return name
    .replaceAll("\\", "/")
    .replace(/^(\.?\/)+/, "")
    .replaceAll("\0", "")
    .normalize();
}

/** Never gives more than the size that the directory states, which is what the limit was checked against. */
async function* unpack(handle: FileHandle, zip: ZipFile, entry: Entry, path: string): AsyncGenerator<Buffer> {
  let [size, checksum] = [0, 0];
  try {
    const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
    const packed = readRange(handle, fileDataStart, fileDataStart + entry.compressedSize);
    const isPacked = entry.compressionMethod === DEFLATED && entry.compressedSize > 0;
    const pieces = isPacked ? pipeline(Readable.from(packed), createInflateRaw(), () => {}) : packed;
    for await (const piece of pieces) {
      if ((size += piece.length) > entry.uncompressedSize) throw new Error("it is larger than the zip says");
      checksum = crc32(piece, checksum);
      yield piece;
    }
    if (checksum !== entry.crc32) throw new Error("its checksum is wrong");
  } catch (error) {
    throw invalid(`The zip is damaged at ${path}: ${(error as Error).message}.`);
  }
}

async function list(handle: FileHandle, size: number): Promise<SourceFile[]> {
  const options = { autoClose: false, decodeStrings: false };
  const zip = await yauzl.fromRandomAccessReaderPromise(new WindowReader(handle), size, options);
  if (zip.entryCount > MAX_FILES) {
    throw tooLarge(`The zip holds more than the limit of ${MAX_FILES.toLocaleString("en")} files.`);
  }
  const files = new Map<string, SourceFile>();
  let [packed, unpacked] = [0, 0];
  for await (const entry of zip.eachEntry()) {
    if ((unpacked += entry.uncompressedSize) > LIMITS.importBytes) throw overLimit("Once unpacked, the zip is");
    if ((packed += entry.compressedSize) > size) throw new Error("its files overlap");
    if (entry.isEncrypted()) throw invalid("The zip is protected by a password. Make one without.");
    if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
      throw invalid("The zip uses a kind of compression that cannot be read here. Make one with the usual Deflate.");
    }
    const path = pathOf(entry);
    if (path.endsWith("/") || isSymbolicLink(entry)) continue;
    files.set(path, { path, size: entry.uncompressedSize, read: () => unpack(handle, zip, entry, path) });
  }
  return [...files.keys()].sort().map((path) => files.get(path)!);
}

/** The files of a zip, in order of their paths. It reads only the directory, so a zip past a limit is refused at once. */
export function listZip(handle: FileHandle, size: number): Promise<SourceFile[]> {
  return list(handle, size).catch((error: Error) => {
    if (error instanceof Refusal) throw error;
    throw invalid(`The zip is damaged or cut short (${error.message.split(".")[0]}).`);
  });
}

/** Reads every file to its end, so that a damaged zip is refused before anything is stored. */
export async function verifyZip(files: SourceFile[]): Promise<void> {
  for (const file of files) for await (const _ of file.read());
}
