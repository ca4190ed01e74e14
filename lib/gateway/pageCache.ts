import { LRUCache } from "lru-cache";
import { MEGABYTE } from "@/lib/limits";
import type { Lookups } from "@/lib/server/http/rendering";
import type { Change } from "./changes";
import type { StoredPage } from "./storedPage";

const MAX_BYTES = 64 * MEGABYTE;
const MAX_PAGES = 5000;
const MAX_DEAD_ENDS = 1000;
const MAX_LOOKUPS = 500;

/** Goes by what the page said of itself when it was rendered, so it holds for any address that leads to it. */
function isOutdatedBy({ rendering: { blogs, comments } }: StoredPage, change: Change): boolean {
  if (change === null) return true;
  return typeof change === "number" ? blogs.size === 0 || blogs.has(change) : comments.has(change.commentsOf);
}

/** Its compressed copies come later, and are counted as half its size. */
const sizeOf = (page: StoredPage, url: string) => Math.ceil(1.5 * page.body.length) + url.length;

const newLookups = (): Lookups => new LRUCache({ max: MAX_LOOKUPS });

/** Public pages, each kept until something that it may show changes. */
export class PageCache {
  private readonly pages = new LRUCache({ max: MAX_PAGES, maxSize: MAX_BYTES, sizeCalculation: sizeOf });
  /** Redirects and "not found" are kept apart, so that a scan of made-up addresses pushes no page out. */
  private readonly deadEnds = new LRUCache({ max: MAX_DEAD_ENDS, maxSize: MAX_BYTES / 8, sizeCalculation: sizeOf });
  private lookups = newLookups();
  /** The renderings in progress that began after the last change. */
  private readonly joinable = new Map<string, Promise<StoredPage>>();
  /** For each rendering in progress, the changes since it began. */
  private readonly changesSince = new Set<Change[]>();

  /** The page at `url`. Visitors who ask while it is being rendered share that one rendering. */
  async get(url: string, render: (lookups: Lookups) => Promise<StoredPage>): Promise<StoredPage> {
    const known = this.pages.get(url) ?? this.deadEnds.get(url) ?? this.joinable.get(url);
    if (known) return known;
    const changes: Change[] = [];
    const rendered = render(this.lookups);
    this.changesSince.add(changes);
    this.joinable.set(url, rendered);
    try {
      const page = await rendered;
      const kept = page.status === 200 ? this.pages : [308, 404].includes(page.status) && this.deadEnds;
      if (kept && !changes.some((change) => isOutdatedBy(page, change))) kept.set(url, page);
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
    if (change === null || typeof change === "number") this.lookups = newLookups();
    for (const kept of [this.pages, this.deadEnds]) {
      const outdated = [...kept.entries()].filter(([, page]) => isOutdatedBy(page, change));
      for (const [url] of outdated) kept.delete(url);
    }
  }
}
