import type { IncomingHttpHeaders, IncomingMessage, RequestListener, Server, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { SESSION_COOKIE } from "@/lib/server/signIn/cookieName";
import { explainFailure, unavailable } from "@/lib/server/http/failure";
import { CLIENT_ADDRESS_HEADER } from "@/lib/server/http/origin";
import { LIMITS, MEGABYTE } from "@/lib/limits";
import { log } from "@/lib/server/log";
import { missing, tooLarge } from "@/lib/refusal";
import { settings } from "@/lib/server/settings";
import { Changes } from "./changes";
import { startNext } from "./nextApp";
import { PageCache } from "./pageCache";
import { publicPath } from "./publicPaths";
import { refuse } from "./refuse";
import { securityHeaders, visitorAddress } from "./security";
import { endToEndHeaders, sendPage, storePage } from "./storedPage";

/** No route has this address, so Next answers it with the not-found page. */
const NOWHERE = "/not-found";

/** Next has the same limit on a form, but its refusal says nothing. Routes read their bodies under limits of their own. */
function requireFormSize({ headers }: IncomingMessage, path: string): void {
  if (/^\/(api|auth|settings\/data)\//.test(path) || !(Number(headers["content-length"]) > LIMITS.autosaveBytes))
    return;
  throw tooLarge(`The form is larger than the limit of ${LIMITS.autosaveBytes / MEGABYTE} MB.`);
}

/** Next answers 500 to a path with a malformed escape, as a link that was cut short has. */
function isDecodable(path: string): boolean {
  try {
    return Boolean(decodeURIComponent(path));
  } catch {
    return false;
  }
}

export interface Site {
  handle: RequestListener;
  close(): Promise<void>;
}

/** What stands between the network and Next: security headers, the page cache, and the answer when Postgres is away. */
export async function createSite(http: Server, databaseUrl: string, dev: boolean): Promise<Site> {
  const next = await startNext(http, dev);
  const cache = new PageCache();
  const changes = new Changes(databaseUrl, (change) => cache.forget(change));
  const alwaysSent = securityHeaders(settings());

  async function render(url: string, headers: IncomingHttpHeaders): Promise<IncomingMessage> {
    const answer = await next.get(url, headers);
    // When a page calls notFound(), Next sends an empty shell for scripts to fill. An unknown address is rendered whole.
    if (answer.statusCode === 404 && answer.headers["content-type"]?.startsWith("text/html")) {
      answer.resume();
      return next.get(NOWHERE, headers);
    }
    if (answer.statusCode === 500) {
      changes.doubt();
      if (!(await changes.caughtUp())) {
        answer.resume();
        throw unavailable();
      }
    }
    return answer;
  }

  async function read(request: IncomingMessage, response: ServerResponse, url: string, path: string): Promise<void> {
    const shared = dev || request.headers.rsc ? null : publicPath(path);
    if (shared && (shared.impersonal || !request.headers.cookie?.includes(SESSION_COOKIE))) {
      // None of the visitor's headers reach a rendering that others will get.
      const page = await cache.get(url, shared, async () => {
        const answer = await render(url, {});
        return storePage(answer, answer.statusCode!, Boolean(shared.impersonal));
      });
      return sendPage(request, response, page);
    }
    // A route may answer HEAD differently, as the one for one-time links does.
    if (request.method === "HEAD") return next.handle(request, response);
    const { "content-length": _, "transfer-encoding": __, ...headers } = request.headers;
    const answer = await render(url, headers);
    await pipeline(answer, response.writeHead(answer.statusCode!, endToEndHeaders(answer)));
  }

  async function answer(request: IncomingMessage, response: ServerResponse, url: string, path: string): Promise<void> {
    response.setHeaders(alwaysSent);
    request.headers[CLIENT_ADDRESS_HEADER] = visitorAddress(request, settings().proxies);
    if (/^\/_+next/.test(path)) return next.handle(request, response);
    if (!(await changes.caughtUp())) throw unavailable();
    const reads = request.method === "GET" || request.method === "HEAD";
    const isPage = reads && !path.startsWith("/api/");
    if (!isDecodable(path)) {
      if (isPage) return read(request, response, (request.url = NOWHERE), NOWHERE);
      throw missing("address");
    }
    if (isPage) return read(request, response, url, path);
    requireFormSize(request, path);
    // Whoever hears that a change is made must find it on the next page. Autosaves change no public page.
    if (!reads && !path.endsWith("/autosave")) response.on("finish", () => changes.doubt());
    next.handle(request, response);
  }

  const handle: RequestListener = (request, response) => {
    const url = request.url ?? "/";
    const path = url.split("?", 1)[0]!;
    const began = performance.now();
    response.on("finish", () => {
      const status = response.statusCode;
      // The query is left out: it carries sign-in links, providers' answers and searches.
      const entry = { method: request.method, path, status, ms: Math.round(performance.now() - began) };
      log[status === 500 ? "error" : "debug"](entry, "request");
    });
    answer(request, response, url, path).catch(async (error: unknown) => {
      if (response.headersSent) response.destroy();
      else refuse(request, response, await explainFailure(error));
    });
  };
  return { handle, close: () => changes.close() };
}
