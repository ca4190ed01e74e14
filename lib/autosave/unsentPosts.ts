// Which posts have work waiting in this browser. It is apart from the store, so that asking loads little.
import { createStore, promisifyRequest } from "idb-keyval";

/** The keys are `[writer, post, part, tab]`. */
export const openUnsent = () => createStore("senescribe", "unsent");

export interface UnsentPost {
  userId: number;
  postId: number;
}

export async function listUnsentPosts(): Promise<UnsentPost[]> {
  const keys = (await openUnsent()("readonly", (store) => promisifyRequest(store.getAllKeys()))) as [number, number][];
  return [...new Map(keys.map(([userId, postId]) => [postId, { userId, postId }])).values()];
}

export const dropUnsent = ({ userId, postId }: UnsentPost) =>
  openUnsent()("readwrite", (store) => {
    store.delete(IDBKeyRange.bound([userId, postId], [userId, postId + 1], false, true));
    return promisifyRequest(store.transaction);
  });
