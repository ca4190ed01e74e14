import { createHash } from "node:crypto";
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Rendering } from "@/lib/server/http/rendering";

/** Browsers ask every time, which costs a 304. A shared cache may answer for a second, which absorbs any crowd. */
const SHARED_CACHE_CONTROL = "public, max-age=0, s-maxage=1";

export interface StoredAnswer {
  status: number;
  headers: OutgoingHttpHeaders;
  /** The headers that a 304 repeats. The policy is not one: its nonce must stay that of the body already held. */
  validators: Record<string, string>;
  body: Buffer;
  gzipped: Buffer;
}

export interface StoredPage extends StoredAnswer {
  rendering: Rendering;
}

/** The headers of an answer, less those that describe the connection it came over. */
export function endToEndHeaders({ headers }: IncomingMessage): OutgoingHttpHeaders {
  const { connection: _, "keep-alive": __, "transfer-encoding": ___, date: ____, ...rest } = headers;
  return rest;
}

/** The same for every rendering of the same content, on any process: only the nonce differs between them. */
function entityTag(body: Buffer, nonce: string | undefined): string {
  const content = nonce ? body.toString("latin1").replaceAll(nonce, "") : body;
  return `W/"${createHash("sha256").update(content).digest("base64url").slice(0, 27)}"`;
}

export async function storePage(
  answer: IncomingMessage,
  rendering: Rendering,
  impersonal: boolean,
): Promise<StoredPage> {
  const status = answer.statusCode!;
  const body = await buffer(answer);
  const { "set-cookie": _, ...headers } = endToEndHeaders(answer);
  const nonce = /'nonce-(\w+)'/.exec(String(headers["content-security-policy"]))?.[1];
  const vary = impersonal ? "Accept-Encoding" : "Accept-Encoding, Cookie, RSC";
  const validators: Record<string, string> =
    status === 200
      ? { vary, "cache-control": SHARED_CACHE_CONTROL, etag: entityTag(body, nonce) }
      : { vary, "cache-control": "no-store" };
  const gzipped = await promisify(gzip)(body);
  return { status, headers: { ...headers, ...validators }, validators, body, gzipped, rendering };
}

/** Only the entity tag counts. A date cannot tell that a post was taken out of a feed. */
function isUnchanged({ headers }: IncomingMessage, { validators }: StoredAnswer): boolean {
  const asked = headers["if-none-match"];
  return Boolean(validators.etag && asked && (asked === "*" || asked.includes(validators.etag.slice(2))));
}

export function sendPage(request: IncomingMessage, response: ServerResponse, page: StoredAnswer): void {
  if (isUnchanged(request, page)) return void response.writeHead(304, page.validators).end();
  const accepted = /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/.test(String(request.headers["accept-encoding"]));
  const compressed = accepted && page.gzipped.length < page.body.length;
  const body = compressed ? page.gzipped : page.body;
  if (compressed) response.setHeader("content-encoding", "gzip");
  response.writeHead(page.status, { ...page.headers, "content-length": body.length }).end(body);
}
