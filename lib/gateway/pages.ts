import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { PATHS } from "@/lib/paths";
import { unavailable } from "@/lib/server/http/failure";
import { type Lookups, newRendering } from "@/lib/server/http/rendering";
import { findNewAddress, hasOldQuery } from "@/lib/server/movedAddresses";
import { SESSION_COOKIE } from "@/lib/server/signIn/cookieName";
import { hasSignedInHint, SIGNED_IN_HINT_HEADER } from "@/lib/signedInHint";
import type { Address } from "./address";
import type { Changes } from "./changes";
import type { NextApp, Shared } from "./nextApp";
import type { PageCache } from "./pageCache";
import { isPlainPath, isPublicPath, isSecretPath, NOWHERE, routeOf } from "./publicPaths";
import { endToEndHeaders, readAnswer, sendPage, type StoredPage, storePage } from "./storedPage";
import { getWithUsedQuery } from "./usedQuery";

const SECRET_HEADERS = { "referrer-policy": "no-referrer", "x-robots-tag": "noindex, nofollow" };

/** A browser that kept a redirect would go round in circles once the home blog is switched back. */
const redirect = (response: ServerResponse, status: 301 | 308, location: string) =>
  void response.writeHead(status, { location, "cache-control": "no-store" }).end();

/** Answers GET and HEAD outside the API. */
export class Pages {
  constructor(
    private readonly next: NextApp,
    private readonly changes: Changes,
    private readonly dev: boolean,
  ) {}

  /** Without a `cache`, a public page is rendered afresh, but is otherwise the same. */
  send(request: IncomingMessage, response: ServerResponse, address: Address, cache?: PageCache): Promise<void> {
    if (isPublicPath(address.path)) return this.sendPublic(request, response, address, cache);
    return this.sendPrivate(request, response, address);
  }

  /** Next's router gets the HTML too when it asks for its payload, and then opens the page as a browser would. */
  private async sendPublic(request: IncomingMessage, response: ServerResponse, address: Address, cache?: PageCache) {
    const { path, search } = address;
    const get = (url: string) =>
      cache?.get(url, (lookups) => this.renderPublic(url, lookups)) ?? this.renderPublic(url);
    const bare = path.replace(/\/{2,}/g, "/").replace(/(?<=.)\/$/, "");
    const page = await getWithUsedQuery({ path: bare, search }, get);
    const mayHaveMoved = page.status === 404 || (bare === PATHS.front && hasOldQuery(search));
    const moved = mayHaveMoved && (await findNewAddress(address));
    if (moved) return redirect(response, 301, moved);
    const proper = page.status === 308 ? String(page.headers.location) : page.status === 200 && bare !== path && bare;
    if (proper) return redirect(response, path.startsWith("/blog/") ? 308 : 301, proper + search);
    return sendPage(request, response, page);
  }

  private async sendPrivate(request: IncomingMessage, response: ServerResponse, address: Address) {
    const { "content-length": _, "transfer-encoding": __, ...headers } = request.headers;
    const { cookie = "" } = headers;
    if (isSecretPath(address.path)) response.setHeaders(new Map(Object.entries(SECRET_HEADERS)));
    // A route may answer HEAD differently, as the one for one-time links does.
    if (request.method === "HEAD") return this.next.handle(request, response);
    const isPlain = isPlainPath(address.path);
    if (isPlain) for (const name of ["accept-encoding", "rsc"]) delete headers[name];
    const answer = await this.render(request.url!, headers);
    const moved = answer.statusCode === 404 && (await findNewAddress(address));
    if (moved) return (answer.resume(), redirect(response, 301, moved));
    const lacksHint = cookie.includes(SESSION_COOKIE) && !hasSignedInHint(cookie);
    const isPage = answer.headers["content-type"]?.startsWith("text/html") || answer.headers.location;
    if (lacksHint && isPage) answer.headers["set-cookie"] ??= [SIGNED_IN_HINT_HEADER];
    if (isPlain) return sendPage(request, response, await readAnswer(answer, [], this.dev));
    await pipeline(answer, response.writeHead(answer.statusCode!, endToEndHeaders(answer)));
  }

  /** None of the visitor's headers reach a rendering that others will get. */
  private async renderPublic(url: string, lookups?: Lookups): Promise<StoredPage> {
    const rendering = newRendering();
    return storePage(await this.render(routeOf(url), {}, { rendering, lookups }), rendering, this.dev);
  }

  private async render(url: string, headers: IncomingHttpHeaders, shared?: Shared): Promise<IncomingMessage> {
    if (shared) shared.rendering.isMissing = url === NOWHERE;
    const answer = await this.next.get(url, headers, shared);
    // When a page calls notFound(), Next sends an empty shell for scripts to fill. An unknown address is rendered whole.
    if (answer.statusCode === 404 && answer.headers["content-type"]?.startsWith("text/html") && url !== NOWHERE) {
      answer.resume();
      return this.render(NOWHERE, headers, shared);
    }
    if (answer.statusCode === 500) {
      this.changes.expireCheck();
      if ((await this.changes.catchUp()) === "unreachable") {
        answer.resume();
        throw unavailable();
      }
    }
    return answer;
  }
}
