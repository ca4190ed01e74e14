// A sign-in from the form to the session, whichever the protocol. Each step returns where the browser goes next.
import { cookies, headers } from "next/headers";
import { identitiesPath, PATHS, welcomePath, withQuery } from "@/lib/paths";
import { addIdentity, accountFor } from "./identities";
import { clientAddress } from "../http/origin";
import { log } from "../log";
import { networkOf } from "../rateLimit/network";
import { rateLimit, refund } from "../rateLimit/rateLimit";
import { saveAttempt, takeAttempt, type Wish } from "./attempts";
import { beginOidc, finishOidc } from "./oidc";
import { beginOpenId, finishOpenId } from "./openid/protocol";
import { problem, type Problem, problemOf } from "./problems";
import type { Proof } from "./proof";
import { currentUser, startSession } from "./session";
import { cookieOptions } from "./sessionCookie";
import { newToken } from "./tokens";

/** Names a browser to its attempts. Its tabs share it, so each can have a sign-in under way. */
const BROWSER_COOKIE = "senescribe_browser";

const network = async () => networkOf(clientAddress(await headers()));

/** The page that explains a problem, with the form filled in for another try. */
export function problemPath(code: Problem, wish?: Wish): string {
  const query = new URLSearchParams({ problem: code });
  if (wish?.provider.protocol === "openid") query.set("identifier", wish.provider.identifier);
  if (wish?.addTo) return identitiesPath(Object.fromEntries(query));
  if (wish) query.set("next", wish.next);
  if (wish?.keep) query.set("keep", "1");
  return withQuery(PATHS.signIn, Object.fromEntries(query));
}

function explain(error: unknown, wish: Wish): string {
  const code = problemOf(error);
  if (!code) throw error;
  log.info({ problem: code, protocol: wish.provider.protocol }, "sign-in refused");
  return problemPath(code, wish);
}

async function leaveForProvider(wish: Wish): Promise<string> {
  const token = newToken();
  const { provider } = wish;
  const { address, check } =
    provider.protocol === "openid"
      ? await beginOpenId(provider.identifier, token, wish)
      : await beginOidc(provider.name, token, wish);
  const jar = await cookies();
  const browser = jar.get(BROWSER_COOKIE)?.value || newToken();
  jar.set(BROWSER_COOKIE, browser, cookieOptions());
  await saveAttempt(token, browser, { wish, check });
  return address;
}

export async function beginSignIn(wish: Wish): Promise<string> {
  try {
    await rateLimit("signIn", await network());
  } catch (error) {
    // A person gets the sign-in page with a message. A program gets the 429.
    if (!(await headers()).get("accept")?.includes("text/html")) throw error;
    return explain(error, wish);
  }
  return leaveForProvider(wish).catch((error: unknown) => explain(error, wish));
}

async function admit(proof: Proof, { provider, addTo, keep, next }: Wish): Promise<string> {
  if (addTo) {
    if ((await currentUser())?.id !== addTo) throw problem("unknown_attempt");
    await addIdentity(addTo, proof.identifier);
    return next;
  }
  const account = await accountFor(proof);
  const renewAt = provider.protocol === "openid" ? { ...provider, identifier: proof.identifier } : provider;
  await startSession(account.id, { keep, provider: renewAt });
  return account.name === null ? welcomePath(next) : next;
}

/** Takes a provider's answer to the attempt that `token` names. */
export async function finishSignIn(token: string | null, query: URLSearchParams): Promise<string> {
  const browser = (await cookies()).get(BROWSER_COOKIE)?.value;
  const attempt = token && browser ? await takeAttempt(token, browser, query.get("receipt")) : null;
  if (!attempt) return problemPath("unknown_attempt");
  const { wish, check, heldAnswer } = attempt;
  try {
    const answer = heldAnswer ?? query;
    const outcome = await (check.protocol === "openid" ? finishOpenId(answer, check) : finishOidc(answer, check));
    if (outcome === "association failed") return await leaveForProvider({ ...wish, stateless: true });
    if (outcome === "setup needed") {
      if (!wish.immediate) throw problem("setup_needed");
      return await leaveForProvider({ ...wish, immediate: false });
    }
    const next = await admit(outcome, wish);
    await refund("signIn", await network());
    return next;
  } catch (error) {
    return explain(error, wish);
  }
}
