import { createServer, type IncomingHttpHeaders, type IncomingMessage, request as send } from "node:http";
import type { RequestListener, Server } from "node:http";
import { duplexPair } from "node:stream";
import { log } from "@/lib/server/log";
import { settings } from "@/lib/server/settings";
import { packageRoot } from "@/lib/server/packageRoot";
import { contentSecurityPolicy, newNonce } from "./security";

export interface NextApp {
  /** Lets Next answer a request itself. */
  handle: RequestListener;
  /** Asks Next for a page and returns its answer unsent, so that it can be stored or replaced. */
  get(url: string, headers: IncomingHttpHeaders): Promise<IncomingMessage>;
}

/** Next prints the errors of pages whole, and a database error may quote someone's text. */
function logConsoleErrors(): void {
  console.error = (...parts: unknown[]) =>
    log.error({ error: parts.find((part) => part instanceof Error) }, "page failed");
}

export async function startNext(httpServer: Server, dev: boolean): Promise<NextApp> {
  const { host, port, url } = settings();
  const publicUrl = new URL(url);
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    // Where Next fetches the page that a form redirects to. It would otherwise go by the request's Host header.
    __NEXT_PRIVATE_ORIGIN: `http://${host.includes(":") ? `[${host}]` : host}:${port}`,
  });
  process.chdir(packageRoot);
  const { default: next } = await import("next");
  const app = next({ dev, dir: packageRoot, httpServer, hostname: publicUrl.hostname, port });
  // All that Next has to say here is how long its settings took to load.
  const print = console.log;
  if (!dev) console.log = () => {};
  await app.prepare().finally(() => (console.log = print));
  const nextHandler = app.getRequestHandler();
  if (!dev) logConsoleErrors();

  const handle: RequestListener = (request, response) => {
    // Next takes the nonce for its scripts from the request, and compares a form's origin with the forwarded host.
    const policy = contentSecurityPolicy(newNonce(), dev);
    request.headers["content-security-policy"] = policy;
    request.headers["x-forwarded-host"] = publicUrl.host;
    request.headers["x-forwarded-proto"] = publicUrl.protocol.slice(0, -1);
    response.setHeader("content-security-policy", policy);
    void nextHandler(request, response);
  };

  // This server listens nowhere: its connections are pairs of streams in memory.
  const inner = createServer(handle);
  function createConnection() {
    const [ours, theirs] = duplexPair();
    ours.on("close", () => theirs.destroy());
    theirs.on("close", () => ours.push(null));
    inner.emit("connection", theirs);
    return ours;
  }

  const get: NextApp["get"] = (path, headers) =>
    new Promise((resolve, reject) => {
      const sent = { ...headers, host: publicUrl.host, connection: "close" };
      send({ path, headers: sent, createConnection }, resolve).on("error", reject).end();
    });
  return { handle, get };
}
