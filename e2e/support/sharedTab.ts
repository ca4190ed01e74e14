import type { BrowserContext, Page, ViewportSize } from "playwright/test";

type Media = Parameters<Page["emulateMedia"]>[0];

/** What these do to a page is not undone after a test. Nor is what a DevTools session does. */
const LASTING = ["addInitScript", "addLocatorHandler", "exposeBinding", "exposeFunction", "setExtraHTTPHeaders"];

const IGNORING = { behavior: "ignoreErrors" } as const;

function beforeEachCall(object: object, method: string, act: () => void): void {
  const original = Reflect.get(object, method);
  Reflect.set(object, method, (...args: unknown[]) => (act(), original.apply(object, args)));
}

/** A browser whose one tab serves test after test, until one of them changes it for good. */
export class SharedTab {
  private page: Page | undefined;
  private isChanged = false;
  private isUsed = false;

  constructor(readonly context: BrowserContext) {
    beforeEachCall(context, "newCDPSession", () => (this.isChanged = true));
    context.on("page", () => (this.isUsed = true));
  }

  async open(viewport: ViewportSize, media: Media): Promise<Page> {
    const page = (this.page ??= await this.newPage());
    this.isUsed = true;
    await Promise.all([page.setViewportSize(viewport), page.emulateMedia(media)]);
    return page;
  }

  /** What stays is what a returning visitor has: the site's files in the browser's caches. */
  async clear(origin: string): Promise<void> {
    const { context } = this;
    if (this.isUsed) {
      // Pages are left first, because the editor stores its text as it goes.
      const session = await context.newCDPSession(await this.leavePages());
      await session.send("Storage.clearDataForOrigin", { origin, storageTypes: "local_storage,indexeddb" });
      await session.detach();
    }
    await Promise.all([context.clearCookies(), context.clearPermissions(), context.setOffline(false)]);
    this.isChanged = this.isUsed = false;
  }

  /** Returns the one page that stays, now blank. */
  private async leavePages(): Promise<Page> {
    const page = this.page && !this.isChanged && !this.page.isClosed() ? this.page : await this.newPage();
    await Promise.all(this.context.pages().map((other) => other !== page && other.close()));
    await Promise.all([page.removeAllListeners(undefined, IGNORING), page.unrouteAll(IGNORING)]);
    if (page.url().startsWith("http")) await page.evaluate(() => sessionStorage.clear());
    await page.goto("about:blank");
    await page.mouse.move(0, 0);
    return (this.page = page);
  }

  private async newPage(): Promise<Page> {
    const page = await this.context.newPage();
    for (const method of LASTING) beforeEachCall(page, method, () => (this.isChanged = true));
    return page;
  }
}
