import { isIP } from "node:net";
import { settings } from "../../settings";

/** The host name that passkeys are made for. Null where browsers allow none: at an IP address, or over plain HTTP. */
export function passkeyHost(siteUrl = settings().url): string | null {
  const { protocol, hostname } = new URL(siteUrl);
  if (isIP(hostname.replace(/^\[|\]$/g, ""))) return null;
  return protocol === "https:" || /(^|\.)localhost$/.test(hostname) ? hostname : null;
}
