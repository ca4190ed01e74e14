// OpenID Connect: the authorization code flow, with PKCE, state and nonce.
import { LRUCache } from "lru-cache";
import * as client from "openid-client";
import { PATHS } from "@/lib/paths";
import { log } from "../log";
import { absoluteUrl } from "../settings";
import type { Wish } from "./attempts";
import { MINUTE } from "./expiry";
import { fetchPage } from "./outgoing/fetchPage";
import { problem, type Problem, problemOf } from "./problems";
import { type Proof, requireRecent } from "./proof";
import { authSettings } from "./settings";

const RETURN_PATH = PATHS.oidcReturn;
/** What a provider answers to `prompt=none` when it must show a page after all. */
const NEEDS_A_PAGE = /^(login|consent|interaction|account_selection)_required$/;

export interface OidcCheck {
  protocol: "oidc";
  name: string;
  nonce: string;
  codeVerifier: string;
  askedAt: number;
}

const guardedFetch: client.CustomFetch = async (url, { method, headers, body }) => {
  const page = await fetchPage(url, { headers, body: method === "POST" ? String(body) : undefined, redirects: false });
  return new Response(page.text || null, { status: page.status, headers: page.headers });
};

/** `client_secret_basic` is the standard's default, but some providers list only the other. */
function authenticateWith(secret: string): client.ClientAuth {
  return (server, ...rest) => {
    const basic = server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
    return (basic ? client.ClientSecretBasic : client.ClientSecretPost)(secret)(server, ...rest);
  };
}

const configurations = new LRUCache<string, client.Configuration>({ max: 100, ttl: 60 * MINUTE });

async function configuration(name: string): Promise<client.Configuration> {
  const known = configurations.get(name);
  if (known) return known;
  const provider = authSettings().oidcProviders.find((provider) => provider.name === name);
  if (!provider) throw problem("provider_not_found");
  const issuer = new URL(provider.issuer);
  const authentication = provider.clientSecret ? authenticateWith(provider.clientSecret) : client.None();
  const insecure = issuer.protocol === "http:" ? [client.allowInsecureRequests] : [];
  const found = await client
    .discovery(issuer, provider.clientId, undefined, authentication, {
      [client.customFetch]: guardedFetch,
      execute: [...insecure, client.enableNonRepudiationChecks],
    })
    .catch(refuseAs("provider_not_found", name));
  configurations.set(name, found);
  return found;
}

/** The cause is usually a wrong setting, so the operator is told which provider failed and how. */
const refuseAs = (fallback: Problem, provider: string) => (error: unknown) => {
  const answer = error instanceof client.ResponseBodyError ? error.error : undefined;
  log.warn({ provider, answer, error }, "OpenID Connect failed");
  throw problem(problemOf(error) ?? fallback);
};

export async function beginOidc(name: string, state: string, { language, immediate }: Wish) {
  const { maxAuthAge } = authSettings();
  const nonce = client.randomNonce();
  const codeVerifier = client.randomPKCECodeVerifier();
  const address = client.buildAuthorizationUrl(await configuration(name), {
    redirect_uri: absoluteUrl(RETURN_PATH),
    scope: "openid profile email",
    state,
    nonce,
    code_challenge: await client.calculatePKCECodeChallenge(codeVerifier),
    code_challenge_method: "S256",
    ...(language && { ui_locales: language }),
    ...(immediate && { prompt: "none" }),
    ...(maxAuthAge !== undefined && { max_age: String(maxAuthAge) }),
  });
  const check: OidcCheck = { protocol: "oidc", name, nonce, codeVerifier, askedAt: Date.now() };
  return { address: address.href, check };
}

const textOf = (claim: unknown) => (typeof claim === "string" ? claim : undefined);

export async function finishOidc(answer: URLSearchParams, check: OidcCheck): Promise<Proof | "setup needed"> {
  const error = answer.get("error");
  if (error && NEEDS_A_PAGE.test(error)) return "setup needed";
  if (error) throw problem(error === "access_denied" ? "cancelled" : "provider_error");

  const provider = await configuration(check.name);
  const tokens = await client
    .authorizationCodeGrant(provider, new URL(absoluteUrl(`${RETURN_PATH}?${answer}`)), {
      // The state is the attempt's token, so finding the attempt has checked it.
      expectedState: answer.get("state") ?? undefined,
      expectedNonce: check.nonce,
      pkceCodeVerifier: check.codeVerifier,
    })
    .catch(refuseAs("verification_failed", check.name));
  const claims = tokens.claims()!;
  if (!/^[ -~]{1,255}$/.test(claims.sub)) throw problem("verification_failed");
  requireRecent(Number(claims.auth_time) * 1000, check.askedAt);

  // Many providers keep the profile out of the ID token. It only fills in a form, so sign-in goes on without it.
  const more =
    claims.name && claims.email
      ? undefined
      : await client.fetchUserInfo(provider, tokens.access_token, claims.sub).catch(() => undefined);
  const { name, preferred_username, email } = { ...more, ...claims };
  return {
    identifier: `oidc:${claims.iss}#${claims.sub}`,
    name: textOf(name) ?? textOf(preferred_username),
    email: textOf(email),
  };
}
