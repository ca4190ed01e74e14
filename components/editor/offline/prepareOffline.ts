import { EDITOR_CACHE, OFFLINE_PAGE } from "./names";

/** Stores the offline page, which holds nothing of any writer, with the files that it names and this page's styles. */
async function storePage(): Promise<void> {
  const page = await fetch(OFFLINE_PAGE, { credentials: "omit" });
  if (!page.ok) return;
  const named = (await page.clone().text()).match(/\/_next\/static\/[^"'\\\s)]+/g) ?? [];
  const styles = Array.from(document.styleSheets, ({ href }) => href ?? []).flat();
  const files = new Set([...named, ...styles].map((address) => new URL(address, location.href).href));
  const cache = await caches.open(EDITOR_CACHE);
  const had = new Set((await cache.keys()).map(({ url }) => url));
  await cache.addAll([...files].filter((file) => !had.has(file)));
  await cache.put(OFFLINE_PAGE, page);
  for (const old of had) if (!files.has(old) && old !== page.url) await cache.delete(old);
}

/** Lets the editor be reloaded offline from now on. Browsers allow that on HTTPS and on localhost. */
export async function prepareOffline(): Promise<void> {
  if (!("serviceWorker" in navigator)) return;
  // The scope is what keeps it from readers' pages. The bundler needs it spelt out.
  const registering = navigator.serviceWorker.register(new URL("./serviceWorker.ts", import.meta.url), {
    scope: "/write/",
  });
  // A failure costs nothing now, and the next opening tries again.
  await Promise.allSettled([registering, storePage()]);
}
