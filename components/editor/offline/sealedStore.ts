// Values in IndexedDB that can be read only until the browser signs out or closes.
import { clear, createStore, get, set, type UseStore } from "idb-keyval";
import { OFFLINE_KEY_COOKIE } from "@/lib/autosave/offlineKeyCookie";

interface Sealed {
  iv: Uint8Array<ArrayBuffer>;
  bytes: ArrayBuffer;
}

let opened: UseStore | undefined;
const store = () => (opened ??= createStore("senescribe-offline", "drafts"));

const randomBytes = (count: number) => crypto.getRandomValues(new Uint8Array(count));
const readSecret = () => new RegExp(`(?:^|; )${OFFLINE_KEY_COOKIE}=([\\da-f]{32})(?:;|$)`).exec(document.cookie)?.[1];

function keyOf(secret: string): Promise<CryptoKey> {
  const bytes = Uint8Array.from(secret.match(/../g)!, (pair) => parseInt(pair, 16));
  return crypto.subtle.importKey("raw", bytes, "AES-GCM", false, ["encrypt", "decrypt"]);
}

/** Makes a key if there is none, and then drops what earlier keys sealed and returns true. */
export async function ensureKey(): Promise<boolean> {
  if (readSecret()) return false;
  const secret = Array.from(randomBytes(16), (byte) => byte.toString(16).padStart(2, "0")).join("");
  const secure = location.protocol === "https:" ? "; Secure" : "";
  document.cookie = `${OFFLINE_KEY_COOKIE}=${secret}; Path=/; SameSite=Lax${secure}`;
  await clear(store());
  return true;
}

export async function writeSealed(name: string, value: object): Promise<void> {
  const secret = readSecret();
  if (!secret) return;
  const iv = randomBytes(12);
  const plain = new TextEncoder().encode(JSON.stringify(value));
  const bytes = await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await keyOf(secret), plain);
  await set(name, { iv, bytes } satisfies Sealed, store());
}

/** Rejects a value that another key sealed. */
export async function readSealed<Value>(name: string): Promise<Value | undefined> {
  const [secret, sealed] = [readSecret(), await get<Sealed>(name, store())];
  if (!secret) await clear(store());
  if (!secret || !sealed) return undefined;
  const plain = await crypto.subtle.decrypt({ name: "AES-GCM", iv: sealed.iv }, await keyOf(secret), sealed.bytes);
  return JSON.parse(new TextDecoder().decode(plain)) as Value;
}
