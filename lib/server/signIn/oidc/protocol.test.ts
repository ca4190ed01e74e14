// Against providers that read the standards each in their own way. e2e/oidc.spec.ts has one that keeps to them.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { expect, onTestFinished, test } from "vitest";
import { log } from "../../log";
import { authSettings, readAuthSettings } from "../settings";
import { beginOidc, finishOidc } from "./protocol";

log.level = "silent";
const keys = await generateKeyPair("RS256");

const USUAL = {
  id: "gl-client_1.x",
  secret: "gloas-0123456789abcdef0123456789abcdef",
  /** The secret as the site has it, where that differs. */
  configuredSecret: undefined as string | undefined,
  decodes: true,
  alg: "RS256",
  listed: ["RS256", "HS256"],
  signingKey: undefined as CryptoKey | Uint8Array | undefined,
  ownPath: "/realm",
  configuredPath: "/realm",
};

async function signIn(quirks: Partial<typeof USUAL>) {
  const { id, secret, configuredSecret, decodes, alg, listed, signingKey, ownPath, configuredPath } = {
    ...USUAL,
    ...quirks,
  };
  const server = createServer(async ({ url, headers }, response) => {
    const send = (body: object, status = 200) =>
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    if (url === "/keys") return send({ keys: [await exportJWK(keys.publicKey)] });
    if (url === "/realm/.well-known/openid-configuration") {
      const endpoints = { authorization_endpoint: base, token_endpoint: `${base}/token`, jwks_uri: `${base}/keys` };
      return send({ issuer: base + ownPath, ...endpoints, id_token_signing_alg_values_supported: listed });
    }
    if (url !== "/token") return send({}, 404);
    const sent = atob(headers.authorization!.slice("Basic ".length));
    if ((decodes ? decodeURIComponent(sent.replaceAll("+", " ")) : sent) !== `${id}:${secret}`) {
      return send({ error: "invalid_client" }, 401);
    }
    const id_token = await new SignJWT({ iss: base + ownPath, aud: id, sub: "sam", nonce: check.nonce })
      .setProtectedHeader({ alg })
      .setIssuedAt()
      .setExpirationTime("1m")
      .sign(signingKey ?? (alg === "RS256" ? keys.privateKey : Buffer.from(secret)));
    return send({ id_token, access_token: "token", token_type: "Bearer" });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const name = randomUUID();
  const provider = {
    name,
    label: name,
    issuer: base + configuredPath,
    clientId: id,
    clientSecret: configuredSecret ?? secret,
  };
  authSettings().oidcProviders.push(provider);
  const { check } = await beginOidc(name, "state", { provider: { protocol: "oidc", name }, next: "/", keep: false });
  const proof = await finishOidc(new URLSearchParams({ code: "code", state: "state" }), check);
  expect(proof).toMatchObject({ identifier: `oidc:${base}${ownPath}#sam` });
}

test.each<[string, Partial<typeof USUAL>]>([
  ["is on a private address, and decodes credentials", {}],
  ["does not decode credentials", { decodes: false }],
  ["decodes a secret with signs", { secret: "a+b/c=d e%" }],
  ["does not decode a secret with signs", { secret: "a+b/c=d e%", decodes: false }],
  ["signs with HS256", { alg: "HS256" }],
  ["is configured with a slash too many", { configuredPath: "/realm/" }],
  ["is configured with a slash too few", { ownPath: "/realm/" }],
  ["ends in a slash, and is configured with two", { ownPath: "/realm/", configuredPath: "/realm//" }],
])("signs in at a provider that %s", (_name, quirks) => signIn(quirks));

test.each<[string, Partial<typeof USUAL>]>([
  ["wrong_issuer", { ownPath: "/another" }],
  ["client_refused", { configuredSecret: "wrong+one" }],
  ["token_signature", { alg: "HS256", signingKey: Buffer.from("a key that is not the client secret") }],
  ["token_signature", { alg: "HS256", listed: ["RS256"] }],
  ["token_signature", { signingKey: (await generateKeyPair("RS256")).privateKey }],
])("names the cause: %s", (code, quirks) => expect(signIn(quirks)).rejects.toMatchObject({ code }));

test("plain HTTP is for an issuer on a private network", () => {
  const read = (issuer: string) => () =>
    readAuthSettings({ SENESCRIBE_OIDC_A_ISSUER: issuer, SENESCRIBE_OIDC_A_CLIENT_ID: "a" });
  for (const host of ["10.0.0.5:8080", "[::1]", "keycloak", "id.internal"])
    expect(read(`http://${host}`)).not.toThrow();
  expect(read("http://id.example.com")).toThrow("must be an https address");
});
