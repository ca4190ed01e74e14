import type { z } from "zod";
import { parse } from "@/lib/fields";
import { MEGABYTE } from "@/lib/limits";
import { invalid, tooLarge } from "@/lib/refusal";

/** The body piece by piece, refused as soon as it is known to pass `maxBytes`. `label` starts a sentence. */
async function* streamBody(request: Request, maxBytes: number, label = "The request") {
  const refusal = () => tooLarge(`${label} is larger than the limit of ${maxBytes / MEGABYTE} MB.`);
  if (Number(request.headers.get("content-length")) > maxBytes) throw refusal();
  const reader = request.body?.getReader();
  if (!reader) return;
  let size = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    size += piece.value.byteLength;
    if (size > maxBytes) throw refusal();
    yield piece.value;
  }
}

export async function readBody(request: Request, maxBytes = MEGABYTE, label?: string): Promise<Buffer> {
  const pieces = [];
  for await (const piece of streamBody(request, maxBytes, label)) pieces.push(piece);
  return Buffer.concat(pieces);
}

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** The body as JSON of the given shape. An empty body counts as `{}`. */
export async function readJson<Schema extends z.ZodType>(request: Request, schema: Schema, maxBytes?: number) {
  const body = await readBody(request, maxBytes);
  let value: unknown;
  try {
    value = body.length ? JSON.parse(utf8.decode(body)) : {};
  } catch {
    throw invalid("The request body is not valid JSON in UTF-8.");
  }
  return parse(schema, value);
}
