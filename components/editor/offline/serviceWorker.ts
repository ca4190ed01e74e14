// It serves the editor's pages alone. When the site cannot be reached, it answers with the offline page.
import { EDITOR_CACHE, OFFLINE_PAGE } from "./names";

/** The DOM's types and those of workers cannot be loaded together. */
interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Promise<Response>): void;
}
interface InstallEvent extends Event {
  addRoutes?(rule: object): Promise<void>;
}
declare function skipWaiting(): Promise<void>;

const cached = (request: RequestInfo) => caches.match(request, { cacheName: EDITOR_CACHE, ignoreVary: true });

async function fetchOr(request: Request, standIn: RequestInfo): Promise<Response> {
  const response = await fetch(request).catch(() => Response.error());
  // A proxy answers 502 or 504 for a site that is down, and the site 503 for its database.
  const isAway = response.type === "error" || response.status > 501;
  return (isAway && (await cached(standIn))) || response;
}

addEventListener("install", (event) => {
  // Saves go past this worker. Chromium drops one that is still waiting for it when the page closes.
  (event as InstallEvent).addRoutes?.({ condition: { requestMethod: "POST" }, source: "network" }).catch(() => {});
  void skipWaiting();
});

addEventListener("fetch", (event) => {
  const fetching = event as FetchEvent;
  const { request } = fetching;
  if (request.method !== "GET" || new URL(request.url).origin !== location.origin) return;
  if (request.mode === "navigate") fetching.respondWith(fetchOr(request, OFFLINE_PAGE));
  else if (/^(?:script|style|font)$/.test(request.destination)) fetching.respondWith(fetchOr(request, request));
});
