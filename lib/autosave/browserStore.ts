import { getMany, promisifyRequest } from "idb-keyval";
import { afterPaint } from "./afterPaint";
import { newKey, type Outbox, type Saved } from "./outbox";
import type { Store } from "./ports";
import { openUnsent } from "./unsentPosts";

/** An outbox without the draft that it applies to. That is long and seldom changes, so it is kept apart. */
type Work = Omit<Outbox, "saved"> & { stamp: string };

/** Unsent work in IndexedDB. A key is written as soon as it is painted, since writing first would hold that up. */
export function browserStore(userId: number, postId: number): Store {
  const inStore = openUnsent();
  const keysOf = (tab: string) =>
    ["work", "saved"].map((part) => [userId, postId, part, tab]) as [IDBValidKey, IDBValidKey];
  const ownTab = newKey();
  const allWork = IDBKeyRange.bound(keysOf("")[0], keysOf("~")[0]);
  let leftTabs: Promise<string[]> | undefined;
  let latest: Outbox | null = null;

  async function keep(outbox: Outbox | null, withSaved = outbox?.saved !== latest?.saved): Promise<void> {
    latest = outbox;
    const [workKey, savedKey] = keysOf(ownTab);
    const isWhole = await inStore("readwrite", async (store) => {
      if (outbox) {
        const { saved, ...work } = outbox;
        store.put({ ...work, stamp: newKey() } satisfies Work, workKey);
        if (withSaved) store.put(saved, savedKey);
      } else {
        store.delete(workKey);
        store.delete(savedKey);
      }
      const count = store.count(savedKey);
      // Without this, the write waits for a later turn, which a closing page does not get.
      store.transaction.commit();
      await promisifyRequest(store.transaction);
      return !outbox || count.result > 0;
    });
    // Another tab took this one for closed, and cleared its place.
    if (!isWhole) await keep(latest, true);
  }

  async function listLeftTabs(): Promise<string[]> {
    const keys = await inStore("readonly", (store) => promisifyRequest(store.getAllKeys(allWork)));
    return keys.map((key) => (key as string[])[3]!).filter((tab) => tab !== ownTab);
  }

  async function findLeft(): ReturnType<Store["findLeft"]> {
    const tabs = await (leftTabs ??= listLeftTabs());
    if (tabs[0] === undefined) return null;
    const keys = keysOf(tabs[0]);
    const [work, saved] = (await getMany(keys, inStore)) as [Work?, Saved?];
    if (!work || !saved) {
      tabs.shift();
      return findLeft();
    }
    function forget(): Promise<void> {
      tabs.shift();
      return inStore("readwrite", (store) => {
        const now = store.get(keys[0]) as IDBRequest<Work | undefined>;
        now.addEventListener(
          "success",
          () => now.result?.stamp === work!.stamp && keys.forEach((key) => store.delete(key)),
        );
        return promisifyRequest(store.transaction);
      });
    }
    return { outbox: { saved, title: work.title, batches: work.batches }, forget };
  }

  return { keep: (outbox) => afterPaint().then(() => keep(outbox)), findLeft };
}
