import { Refusal } from "@/lib/refusal";
import { settings } from "../settings";

/** Set by our own server on every request, replacing whatever the client sent. */
export const CLIENT_ADDRESS_HEADER = "x-senescribe-client";

/** The visitor's network address: the forwarded one only where the operator says there is a proxy. */
export const clientAddress = (headers: Headers) => headers.get(CLIENT_ADDRESS_HEADER) ?? "unknown";

export function requireOwnOrigin(origin: string | null | undefined): void {
  const { url } = settings();
  if (origin !== url) {
    throw new Refusal(403, "bad_origin", `Changes must come from a page at ${url}: the Origin header says otherwise.`);
  }
}
