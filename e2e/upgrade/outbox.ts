// The editor's unsent edits, as raw entries of the browser's IndexedDB.
import type { Page } from "playwright";

/** Adds `entries` to the store, and gives all that it then holds. */
export const outboxEntries = (page: Page, entries: [IDBValidKey, unknown][] = []) =>
  page.evaluate(async (added) => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opening = indexedDB.open("senescribe");
    opening.onupgradeneeded = () => opening.result.createObjectStore("unsent");
    const database = await result(opening);
    const store = database.transaction("unsent", "readwrite").objectStore("unsent");
    for (const [key, value] of added) store.put(value, key);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
    database.close();
    return keys.map((key, index) => [key, values[index]]);
  }, entries);
