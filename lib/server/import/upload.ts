import { randomUUID } from "node:crypto";
import { type FileHandle, open, unlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Busboy } from "@fastify/busboy";
import { LIMITS } from "@/lib/limits";
import { invalid } from "@/lib/refusal";
import { overLimit } from "./files/file";

interface Upload {
  /** Its holder closes it. */
  handle: FileHandle;
  name: string;
  /** The form's other fields. */
  fields: Record<string, string>;
}

/** What a form adds to its file. */
const MAX_BODY_BYTES = LIMITS.importBytes + 64 * 1024;
const malformed = () => invalid('Send the file as the field "file" of a whole multipart form.');

function parserFor(request: Request) {
  try {
    const headers = { "content-type": request.headers.get("content-type") ?? "" };
    return new Busboy({ headers, limits: { files: 1, fields: 10, fieldSize: 500 } });
  } catch {
    throw malformed();
  }
}

/** Writes the form's file piece by piece, and reads no further until each piece is on disk. */
async function receive(request: Request, handle: FileHandle): Promise<Omit<Upload, "handle">> {
  const parser = parserFor(request);
  const found: { name?: string; isMalformed?: boolean; isWhole?: boolean } = {};
  const pieces: Buffer[] = [];
  const fields = new Map<string, string>();
  parser.on("field", (field, value) => fields.set(field, value));
  parser.on("filesLimit", () => (found.isMalformed = true));
  parser.on("error", () => (found.isMalformed = true));
  parser.on("file", (_, file, name) => {
    found.name = name ?? "";
    file.on("data", (piece) => pieces.push(piece));
    file.on("end", () => (found.isWhole = true));
    file.on("error", () => (found.isMalformed = true));
  });
  const flush = async () => {
    await new Promise(setImmediate);
    if (pieces.length > 0) await handle.writeFile(Buffer.concat(pieces.splice(0)));
  };

  let size = 0;
  const reader = request.body?.getReader();
  const next = () => reader?.read().catch(() => Promise.reject(invalid("The upload was cut off. Try again.")));
  for (let piece = await next(); piece && !piece.done; piece = await next()) {
    if ((size += piece.value.byteLength) > MAX_BODY_BYTES) throw overLimit();
    parser.write(Buffer.from(piece.value));
    await flush();
  }
  parser.end();
  await flush();
  if (found.isMalformed || (found.name !== undefined && !found.isWhole)) throw malformed();
  if (!found.name) throw invalid("Choose a file to import.");
  return { name: found.name.normalize(), fields: Object.fromEntries(fields) };
}

/** An empty file with no name on disk, so nothing is left behind however the process ends. */
export async function openNamelessFile(): Promise<FileHandle> {
  const path = join(/* turbopackIgnore: true */ tmpdir(), `senescribe-import-${randomUUID()}`);
  const handle = await open(/* turbopackIgnore: true */ path, "wx+", 0o600);
  await unlink(path);
  return handle;
}

/** Takes the file of an import form onto the disk. One that says it is too large is refused unread. */
export async function receiveUpload(request: Request): Promise<Upload> {
  if (Number(request.headers.get("content-length")) > MAX_BODY_BYTES) throw overLimit();
  const handle = await openNamelessFile();
  try {
    return { handle, ...(await receive(request, handle)) };
  } catch (error) {
    await handle.close();
    throw error;
  }
}
