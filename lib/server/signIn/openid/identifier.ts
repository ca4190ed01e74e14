import { problem } from "../problems";

/** Identifiers and endpoints are keys of indexes, and go into cookies and addresses. */
export const MAX_URL_LENGTH = 1000;

/** Escapes that need not be are undone, and the rest get capital digits (RFC 3986, 6.2.2). */
function normalEscapes(path: string): string {
  return path.replace(/%([\da-f]{2})?/gi, (escape, hex: string | undefined) => {
    if (!hex) return "%25";
    const character = String.fromCharCode(parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
}

/** The one spelling of an http or https address, without its fragment; null for anything else. */
export function normalUrl(text: string): string | null {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return null;
  url.hash = "";
  url.pathname = normalEscapes(url.pathname);
  return url.href.length <= MAX_URL_LENGTH ? url.href : null;
}

/** The address that someone means by what they typed (OpenID 2.0, 7.2). */
export function normalIdentifier(typed: string): string {
  // Copying from a page or a chat brings invisible marks along.
  const text = typed.replace(/\p{Cf}/gu, "").trim();
  if (/^(xri:\/\/|[=@+$!(])/i.test(text)) throw problem("xri");
  const url = normalUrl(/^[a-z][a-z\d+.-]*:\/\//i.test(text) ? text : `http://${text}`);
  if (!url) throw problem("not_an_address");
  return url;
}
