import { LIMITS, MEGABYTE } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import { RATES } from "../rateLimit/rateLimit";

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
  used_email_link: "That link has already been used. Each works once: ask for a new one.",
  expired_email_link: "That link has expired. Each works for 15 minutes: ask for a new one.",
  unknown_email_link: "That link is incomplete or has expired. Copy all of it from the mail, or ask for a new one.",
  other_account:
    "That link confirms an address for one account. Open it in a browser that is signed in to that account.",
  address_taken: "That address already signs in to another account. Sign in with it, and remove it there first.",
  not_an_email: "Give an email address, such as you@example.com.",
  mail_off: "This site does not send mail. Use another way to sign in.",
  mail_down:
    "The site cannot send mail just now: its mail server is down. Try again in a few minutes, or sign in another way.",
  too_many_mails: "Too many links have been asked for just now. Use one that has arrived, or try again later.",
  unknown_key: "That sign-in key opens no account here. Check it, or use the newer one if you have replaced it.",
  not_our_key: "That key was changed, or was not made for you here. Save the new one below.",
  no_name: "Give a name for readers to know you by, of at most 100 characters.",
  passkeys_off: "Passkeys need an https address with a host name, or localhost. Use another way to sign in.",
  unknown_passkey:
    "This site does not know that passkey. It may have been removed from its account. Use another way to sign in, or create an account.",
  bad_passkey: "That passkey could not be verified, or took too long. Try again.",
  too_many_accounts: `More than the limit of ${RATES.newAccount.max} accounts in an hour were made from your network. Try again later.`,
  rate_limited: "Too many sign-ins from your network have failed. Try again in a few minutes.",
};

export type Problem = keyof typeof PROBLEMS;

const isProblem = (code: unknown): code is Problem => typeof code === "string" && Object.hasOwn(PROBLEMS, code);

export const problem = (code: Problem, status = 400) => new Refusal(status, code, PROBLEMS[code]);

export const problemMessage = (code: unknown) => (isProblem(code) ? PROBLEMS[code] : undefined);

/** The problem that an error reports, also from inside a library's wrapping. */
export function problemOf(error: unknown): Problem | undefined {
  if (error instanceof Refusal && isProblem(error.code)) return error.code;
  return error instanceof Error ? problemOf(error.cause) : undefined;
}

/** For `catch`: gives a refusal for too many requests the code that says of what. */
export const tooMany = (code: Problem) => (error: unknown) => {
  throw problemOf(error) === "rate_limited" ? problem(code, 429) : error;
};
