// Fetching and compiling the site's scripts takes much of a test's time. So tests share the browser's cache.
import { test as base, type BrowserContext, type BrowserContextOptions } from "playwright/test";

interface PerTest {
  /** A browser that nobody has used. In the site's tests it is off, but for those that set the clock or route the context. */
  hasOwnBrowser: boolean;
}

interface PerWorker {
  usedContexts: Map<string, BrowserContext>;
}

/** What stays is what a returning visitor has: the cache, and the editor's service worker with its files. */
async function clear(context: BrowserContext, origin: string): Promise<void> {
  const [page] = context.pages();
  const storage = { origin, storageTypes: "local_storage,indexeddb" };
  if (page) await (await context.newCDPSession(page)).send("Storage.clearDataForOrigin", storage);
  await Promise.all(context.pages().map((each) => each.close()));
  await Promise.all([context.clearCookies(), context.clearPermissions(), context.setOffline(false)]);
}

export const test = base.extend<PerTest, PerWorker>({
  hasOwnBrowser: [true, { option: true }],
  usedContexts: [({}, use) => use(new Map()), { scope: "worker" }],
  async context(
    {
      context: own,
      hasOwnBrowser,
      usedContexts,
      browser,
      baseURL,
      javaScriptEnabled,
      viewport,
      hasTouch,
      colorScheme,
      reducedMotion,
    },
    use,
  ) {
    if (hasOwnBrowser) return use(own);
    // A test that uses another option of the browser must add it here, or have its own browser.
    const options: BrowserContextOptions = { javaScriptEnabled, viewport, hasTouch, colorScheme, reducedMotion };
    const key = JSON.stringify(options);
    if (!usedContexts.has(key)) usedContexts.set(key, await browser.newContext(options));
    await use(usedContexts.get(key)!);
    await clear(usedContexts.get(key)!, baseURL!);
  },
});
