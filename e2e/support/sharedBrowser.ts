// Starting a tab, and fetching and compiling the site's scripts, take much of a test's time. So tests share a tab.
import { test as base, type Browser, type BrowserContextOptions, type Page } from "playwright/test";
import { SharedTab } from "./sharedTab";

interface PerTest {
  /**
   * A browser that nobody has used. In the site's tests it is off, but for those that set the clock, route the context
   * or need the editor's service worker.
   */
  hasOwnBrowser: boolean;
  /** Null for a test with its own browser. */
  sharedTab: SharedTab | null;
  /** A page in another browser that nobody has used. */
  newDevice(options?: BrowserContextOptions): Promise<Page>;
}

interface PerWorker {
  sharedTabs: Map<string, SharedTab>;
}

/** A service worker would outlast its test. The rest is for pages beside the tab, which would take the first test's. */
const USUAL = {
  serviceWorkers: "block",
  viewport: { width: 1280, height: 720 },
  colorScheme: "light",
  reducedMotion: "no-preference",
} as const;

/** Chromium keeps compiled scripts only in a profile on disk, which takes a browser of its own. Most tests share that. */
const newContext = (browser: Browser, isUsual: boolean) =>
  isUsual ? browser.browserType().launchPersistentContext("", USUAL) : browser.newContext(USUAL);

export const test = base.extend<PerTest, PerWorker>({
  hasOwnBrowser: [true, { option: true }],
  sharedTabs: [
    async ({}, use) => {
      const tabs = new Map<string, SharedTab>();
      await use(tabs);
      await Promise.all([...tabs.values()].map(({ context }) => context.close()));
    },
    { scope: "worker" },
  ],
  // A test that uses an option of the browser which is not named here or in `page` must have its own browser.
  async sharedTab({ hasOwnBrowser, sharedTabs, browser, baseURL, javaScriptEnabled, hasTouch }, use) {
    if (hasOwnBrowser) return use(null);
    const key = JSON.stringify([javaScriptEnabled, hasTouch]);
    const tab = sharedTabs.get(key) ?? new SharedTab(await newContext(browser, javaScriptEnabled && !hasTouch));
    sharedTabs.set(key, tab);
    await use(tab);
    await tab.clear(baseURL!);
  },
  async context({ sharedTab, browser }, use) {
    const context = sharedTab?.context ?? (await browser.newContext());
    await use(context);
    if (!sharedTab) await context.close();
  },
  page: async ({ sharedTab, context, viewport, colorScheme, reducedMotion }, use) =>
    use(await (sharedTab?.open(viewport!, { colorScheme, reducedMotion }) ?? context.newPage())),
  async newDevice({ browser }, use) {
    const pages: Page[] = [];
    await use(async (options) => {
      const page = await browser.newPage(options);
      pages.push(page);
      return page;
    });
    await Promise.all(pages.map((page) => page.close()));
  },
});
