import { createServer, type RequestListener, type Server } from "node:http";
import { invalid } from "@/lib/refusal";
import type { Settings } from "@/lib/server/settings";
import { acceptFirst } from "./acceptFirst";

/** How long requests in progress get to finish when the server stops. */
const GRACE_MS = 5000;
/** Longer than a proxy keeps an idle connection, so that it never sends into one that we are closing. */
const KEEP_ALIVE_MS = 75_000;
/** A large import on a slow line. */
const REQUEST_MS = 30 * 60_000;

export interface Listener {
  http: Server;
  /** Starts answering. Requests that came earlier have been waiting. */
  serve(handler: RequestListener): void;
  close(): Promise<void>;
}

function explain({ code, message }: NodeJS.ErrnoException, { host, port }: Settings): string {
  if (code === "EADDRINUSE") return `Port ${port} is already in use. Stop what is using it, or set PORT to another.`;
  if (code === "EACCES") return `This user may not listen on port ${port}. Set PORT to 1024 or higher.`;
  return `SENESCRIBE_HOST (${host}) is not an address that this machine can listen on: ${message}.`;
}

export async function listen(settings: Settings): Promise<Listener> {
  let serve!: (handler: RequestListener) => void;
  const ready = new Promise<RequestListener>((resolve) => (serve = resolve));
  const http = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_MS }, (request, response) => {
    void Promise.all([ready, accepting()]).then(([handler]) => handler(request, response));
  });
  const accepting = acceptFirst(http);
  await new Promise<void>((resolve, reject) => {
    http.once("error", (error) => reject(invalid(explain(error, settings))));
    // Node would let only 511 connections wait, and each one more has to try again a second later.
    http.listen({ port: settings.port, host: settings.host, backlog: 4096 }, resolve);
  });

  async function close(): Promise<void> {
    const idle = setInterval(() => http.closeIdleConnections(), 50);
    await new Promise((resolve) => {
      http.close(resolve);
      setTimeout(resolve, GRACE_MS).unref();
    });
    clearInterval(idle);
    http.closeAllConnections();
  }
  return { http, serve, close };
}
