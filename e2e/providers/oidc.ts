// A real OpenID Connect provider on loopback, with a login page of its own: the built-in one loads outside fonts.
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Provider from "oidc-provider";

const LOGIN = `<!doctype html><title>Log in</title><form><input name="user" aria-label="User"><button>Log in</button>
  <button name="deny" value="1">Deny</button></form>`;

export async function startOidcProvider(siteUrl: string) {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const client = { client_id: "senescribe", client_secret: "a secret: with/odd+signs" };
  const provider = new Provider(issuer, {
    clients: [{ ...client, redirect_uris: [`${siteUrl}/auth/oidc/return`] }],
    jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
    cookies: { keys: ["test"] },
    pkce: { required: () => true },
    claims: { profile: ["name"], email: ["email"] },
    features: { devInteractions: { enabled: false } },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
    findAccount: (_context, sub) => ({
      accountId: sub,
      claims: () => ({ sub, name: `Named ${sub}`, email: "shared@example.test" }),
    }),
  });
  const answer = provider.callback();
  /** The query of every authorization request. */
  const requests: Record<string, string>[] = [];

  server.on("request", async (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, issuer);
    if (pathname === "/auth") requests.push(Object.fromEntries(searchParams));
    if (!pathname.startsWith("/interaction/")) return answer(request, response);
    const accountId = searchParams.get("user");
    if (accountId === null) return response.writeHead(200, { "content-type": "text/html" }).end(LOGIN);
    if (searchParams.has("deny")) return provider.interactionFinished(request, response, { error: "access_denied" });
    const grant = new provider.Grant({ accountId, clientId: client.client_id });
    grant.addOIDCScope("openid profile email");
    await provider.interactionFinished(request, response, {
      login: { accountId },
      consent: { grantId: await grant.save() },
    });
  });

  return {
    requests,
    /** The site's settings for it, under a `name` of the operator's choice. */
    settings: (name: string) => ({
      [`SENESCRIBE_OIDC_${name}_ISSUER`]: issuer,
      [`SENESCRIBE_OIDC_${name}_CLIENT_ID`]: client.client_id,
      [`SENESCRIBE_OIDC_${name}_CLIENT_SECRET`]: client.client_secret,
    }),
    close: () => server.close().closeAllConnections(),
  };
}
