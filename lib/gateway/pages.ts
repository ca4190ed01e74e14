import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { unavailable } from "@/lib/server/http/failure";
import { newRendering, type Rendering } from "@/lib/server/http/rendering";
import { SESSION_COOKIE } from "@/lib/server/signIn/cookieName";
import type { Address } from "./address";
import type { Changes } from "./changes";
import type { NextApp } from "./nextApp";
import type { PageCache } from "./pageCache";
import { isImpersonal, isPublicPath } from "./publicPaths";
import { endToEndHeaders, sendPage, type StoredPage, storePage } from "./storedPage";
import { getWithUsedQuery } from "./usedQuery";

/** No route has this address, so Next answers it with the not-found page. */
export const NOWHERE: Address = { path: "/not-found", search: "" };

/** Answers GET and HEAD outside the API. */
export class Pages {
  constructor(
    private readonly next: NextApp,
    private readonly changes: Changes,
  ) {}

  /** Without a `cache`, a public page is rendered afresh, but is otherwise the same. */
  async send(request: IncomingMessage, response: ServerResponse, address: Address, cache?: PageCache): Promise<void> {
    const impersonal = isImpersonal(address.path);
    const isPersonal = request.headers.rsc || (!impersonal && request.headers.cookie?.includes(SESSION_COOKIE));
    if (isPublicPath(address.path) && !isPersonal) {
      const render = (url: string) => this.renderPublic(url, impersonal);
      const page = await getWithUsedQuery(address, (url) => cache?.get(url, () => render(url)) ?? render(url));
      return sendPage(request, response, page);
    }
    // A route may answer HEAD differently, as the one for one-time links does.
    if (request.method === "HEAD") return this.next.handle(request, response);
    const { "content-length": _, "transfer-encoding": __, ...headers } = request.headers;
    const answer = await this.render(request.url!, headers);
    await pipeline(answer, response.writeHead(answer.statusCode!, endToEndHeaders(answer)));
  }

  /** None of the visitor's headers reach a rendering that others will get. */
  private async renderPublic(url: string, impersonal: boolean): Promise<StoredPage> {
    const rendering = newRendering();
    const answer = await this.render(url, {}, rendering);
    // A redirect, such as Next's own for a final slash, passes the query on.
    if (answer.headers.location) rendering.readsWholeQuery = true;
    return storePage(answer, rendering, impersonal);
  }

  private async render(url: string, headers: IncomingHttpHeaders, rendering?: Rendering): Promise<IncomingMessage> {
    const answer = await this.next.get(url, headers, rendering);
    // When a page calls notFound(), Next sends an empty shell for scripts to fill. An unknown address is rendered whole.
    if (answer.statusCode === 404 && answer.headers["content-type"]?.startsWith("text/html")) {
      answer.resume();
      return this.next.get(NOWHERE.path, headers, rendering);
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
