import { LRUCache } from "lru-cache";
import { MEGABYTE } from "@/lib/limits";
import type { Change } from "./changes";
import { isTouchedBy, type PublicPath } from "./publicPaths";
import type { StoredPage } from "./storedPage";

const MAX_BYTES = 64 * MEGABYTE;
const MAX_PAGES = 5000;

/** Public pages as anonymous visitors get them, each kept until something that it may show changes. */
export class PageCache {
  private readonly pages = new LRUCache<string, { path: PublicPath; page: StoredPage }>({
    max: MAX_PAGES,
    maxSize: MAX_BYTES,
    sizeCalculation: ({ page }, url) => page.body.length + page.gzipped.length + url.length,
  });
  private readonly rendering = new Map<string, { path: PublicPath; page: Promise<StoredPage> }>();

  /** The page at `url`. Visitors who ask while it is being rendered share that one rendering. */
  async get(url: string, path: PublicPath, render: () => Promise<StoredPage>): Promise<StoredPage> {
    const known = this.pages.get(url) ?? this.rendering.get(url);
    if (known) return known.page;
    const job = { path, page: render() };
    const isCurrent = () => this.rendering.get(url) === job;
    this.rendering.set(url, job);
    try {
      const page = await job.page;
      if (page.status === 200 && isCurrent()) this.pages.set(url, { path, page });
      return page;
    } finally {
      if (isCurrent()) this.rendering.delete(url);
    }
  }

  /** Drops what a change may have outdated, including renderings that began before it. */
  forget(change: Change): void {
    for (const store of [this.pages, this.rendering]) {
      const outdated = [...store.entries()].filter(([, { path }]) => isTouchedBy(path, change));
      for (const [url] of outdated) store.delete(url);
    }
  }
}
