import { problem } from "./problems";
import { authSettings } from "./settings";

/** How far a provider's clock may be behind ours before a fresh authentication looks stale. */
const CLOCK_SKEW_MS = 30_000;

/** What a provider vouched for. */
export interface ProviderIdentity {
  identifier: string;
  name?: string;
  email?: string;
}

/** Enforces the greatest age of authentication, counted from when the provider was asked. Both times are in ms. */
export function requireRecent(authenticatedAt: number, askedAt: number, maxAge = authSettings().maxAuthAge): void {
  if (maxAge === undefined) return;
  // NaN, for a time that is missing or unreadable, fails the comparison.
  if (!(authenticatedAt >= askedAt - maxAge * 1000 - CLOCK_SKEW_MS)) throw problem("too_old");
}
