// Fetching and compiling the site's scripts takes much of a test's time. So tests share the browser's cache.
import { test as base, type Browser, type BrowserContext, type BrowserContextOptions } from "playwright/test";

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

/**
 * Chromium keeps compiled scripts only in a profile on disk, which takes a browser of its own.
 * That is worth it for the usual options alone.
 */
async function newContext(browser: Browser, options: BrowserContextOptions): Promise<BrowserContext> {
  const { javaScriptEnabled, viewport, hasTouch, colorScheme, reducedMotion } = options;
  const isUsual =
    javaScriptEnabled && viewport!.width > 1000 && !hasTouch && colorScheme === "light" && reducedMotion !== "reduce";
  if (!isUsual) return browser.newContext(options);
  const context = await browser.browserType().launchPersistentContext("", options);
  await context.pages()[0]?.close();
  return context;
}

export const test = base.extend<PerTest, PerWorker>({
  hasOwnBrowser: [true, { option: true }],
  usedContexts: [
    async ({}, use) => {
      const contexts = new Map<string, BrowserContext>();
      await use(contexts);
      await Promise.all([...contexts.values()].map((context) => context.close()));
    },
    { scope: "worker" },
  ],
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
    if (!usedContexts.has(key)) usedContexts.set(key, await newContext(browser, options));
    await use(usedContexts.get(key)!);
    await clear(usedContexts.get(key)!, baseURL!);
  },
});
