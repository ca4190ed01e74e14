import { LIMITS, MEGABYTE } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";

/** Why a sign-in can fail. Pages are sent only the code, so nobody can put words of their own on them. */
const PROBLEMS = {
  not_an_address: "An OpenID is a web address, such as example.com/alice. Check what you typed.",
  xri: "XRIs such as =alice cannot be verified, so they are not accepted. Use a web address.",
  provider_not_found: "The provider could not be found or did not answer. Check the address, or try again later.",
  not_an_openid: "That address is not an OpenID: the page there names no provider. Check what you typed.",
  private_address: "That provider is at a private or loopback address, which this site is not allowed to reach.",
  too_large: `The provider sent a page larger than the limit of ${LIMITS.signInPageBytes / MEGABYTE} MB.`,
  too_slow: `The provider did not answer within the limit of ${LIMITS.signInPageMs / 1000} seconds. Try again later.`,
  too_many_redirects: `That address redirects more than the limit of ${LIMITS.signInRedirects} times.`,
  cancelled: "Sign-in was cancelled. You can try again.",
  provider_error: "The provider reported an error and did not sign you in. Try again.",
  setup_needed: "The provider needs you to sign in there first. Then try again.",
  verification_failed: "Verification failed: the provider’s answer could not be trusted. Try again.",
  wrong_issuer:
    "The provider calls itself by another issuer than this site has for it. The webmaster must set SENESCRIBE_OIDC_<NAME>_ISSUER to the one that the site’s log gives.",
  client_refused:
    "The provider refused this site’s client id or secret. The webmaster must check SENESCRIBE_OIDC_<NAME>_CLIENT_ID and _CLIENT_SECRET.",
  token_signature:
    "The signature on the provider’s ID token could not be checked. The webmaster must set the provider to sign with RS256, or with HS256 and the client secret.",
  too_old: "This site needs a recent sign-in at your provider, which did not confirm one. Sign in there afresh.",
  unknown_attempt:
    "That sign-in has expired, was already used, or began in another browser. Allow cookies and try again.",
  identity_taken: "That identity belongs to another account. Sign in with it, and remove it there first.",
  suspended: "This account has been suspended by the webmaster.",
  spent_link: "That link has been used or has expired. Ask the webmaster for a new one.",
  rate_limited: "Too many sign-ins from your network have failed. Try again in a few minutes.",
};

export type Problem = keyof typeof PROBLEMS;

const isProblem = (code: unknown): code is Problem => typeof code === "string" && Object.hasOwn(PROBLEMS, code);

export const problem = (code: Problem) => new Refusal(400, code, PROBLEMS[code]);

export const problemMessage = (code: unknown) => (isProblem(code) ? PROBLEMS[code] : undefined);

/** The problem that an error reports, also from inside a library's wrapping. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof Refusal && isProblem(error.code)) return error.code;
  return error instanceof Error ? problemOf(error.cause) : undefined;
}
