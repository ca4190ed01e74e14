import { settings } from "../settings";

const MAX_LENGTH = 2000;
/** Going back to one of these would start the sign-in again. */
const SIGN_IN_PATHS = /^\/(auth\/|(signin(\/invitation|\/sent)?|welcome)\/?$)/;

/** The path to go back to after signing in, where `address` is a page of this site. */
export function returnPath(address: unknown, site = settings().url): string | undefined {
  if (typeof address !== "string" || !address) return undefined;
  const url = URL.parse(address, site);
  if (!url?.href.startsWith(`${site}/`) || url.href.length > MAX_LENGTH) return undefined;
  // A browser reads a path with two leading slashes as another site.
  if (url.pathname.startsWith("//") || SIGN_IN_PATHS.test(url.pathname)) return undefined;
  return url.pathname + url.search + url.hash;
}
