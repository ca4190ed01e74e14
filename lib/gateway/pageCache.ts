import { LRUCache } from "lru-cache";
import { MEGABYTE } from "@/lib/limits";
import type { Change } from "./changes";
import type { StoredPage } from "./storedPage";

const MAX_BYTES = 64 * MEGABYTE;
const MAX_PAGES = 5000;

/** Goes by what the page said of itself when it was rendered, so it holds for any address that leads to it. */
const isOutdatedBy = ({ rendering: { blogs } }: StoredPage, change: Change) =>
  change === null || blogs.size === 0 || blogs.has(change);

/** Public pages, each kept until something that it may show changes. */
export class PageCache {
  private readonly pages = new LRUCache<string, StoredPage>({
    max: MAX_PAGES,
    maxSize: MAX_BYTES,
    sizeCalculation: (page, url) => page.body.length + page.gzipped.length + url.length,
  });
  /** The renderings in progress that began after the last change. */
  private readonly joinable = new Map<string, Promise<StoredPage>>();
  /** For each rendering in progress, the changes since it began. */
  private readonly changesSince = new Set<Change[]>();

  /** The page at `url`. Visitors who ask while it is being rendered share that one rendering. */
  async get(url: string, render: () => Promise<StoredPage>): Promise<StoredPage> {
    const known = this.pages.get(url) ?? this.joinable.get(url);
    if (known) return known;
    const changes: Change[] = [];
    const rendered = render();
    this.changesSince.add(changes);
    this.joinable.set(url, rendered);
    try {
      const page = await rendered;
      if (page.status === 200 && !changes.some((change) => isOutdatedBy(page, change))) this.pages.set(url, page);
      return page;
    } finally {
      this.changesSince.delete(changes);
      if (this.joinable.get(url) === rendered) this.joinable.delete(url);
    }
  }

  /** Drops what a change may have outdated, including renderings that began before it. */
  forget(change: Change): void {
    this.joinable.clear();
    for (const changes of this.changesSince) changes.push(change);
    const outdated = [...this.pages.entries()].filter(([, page]) => isOutdatedBy(page, change));
    for (const [url] of outdated) this.pages.delete(url);
  }
}
