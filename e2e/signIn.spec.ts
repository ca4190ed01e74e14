import { Person } from "./support/person";
import { arrive, assertionFor, isSignedIn, leave, problemOf } from "./support/signIn";
import { startSite } from "./support/site";
import { expect, test } from "./support/test";

const SREG = "http://openid.net/extensions/sreg/1.1";
const PAPE = "http://specs.openid.net/extensions/pape/1.0";

async function signIn(page, identifier) {
  await page.getByLabel("Your OpenID").fill(identifier);
  await page.getByLabel("Your OpenID").press("Enter");
}

test("each way to fail has its own message, and the form is there to try again", async ({ page, provider }) => {
  const failures = {
    "could not be found": `${provider.url}/endpoint`,
    "is not an OpenID": `${provider.url}/elsewhere`,
    "was cancelled": provider.identity("shy", { cancels: true }),
    "Verification failed": provider.identity("garbled", { unsigned: { sig: "AAAA" } }),
    "XRIs such as": "=someone",
  };
  await page.goto("/signin");
  for (const name of ["Steam", "Launchpad"]) await expect(page.getByRole("button", { name })).toBeVisible();
  for (const [message, identifier] of Object.entries(failures)) {
    await signIn(page, identifier);
    await expect(page.locator("main").getByRole("alert")).toContainText(message);
    await expect(page.getByLabel("Your OpenID")).toHaveValue(identifier);
  }
});

test("a reader comments, signs in, gives what the provider left out, and is back at the comment", async ({
  newPerson,
  page,
  provider,
}) => {
  const { url } = await (await (await newPerson()).openBlog("Return")).publish("Here", "Words.");
  await page.goto(url);
  await page.getByLabel("Your comment").fill("Well said");
  await page.getByRole("button", { name: "Post comment" }).click();
  const identifier = provider.identity("named", { posts: true, signed: { "ns.p": SREG, "p.fullname": "Zoë Named" } });
  await signIn(page, `  ${identifier.replace("http://", "")} `);
  await page.getByRole("button", { name: "Continue" }).click();
  await expect(page.getByLabel("Name")).toHaveValue("Zoë Named");
  await page.getByLabel("Email").fill("no address");
  await page.getByLabel("Email").press("Enter");
  await expect(page.locator("main").getByRole("alert")).toContainText("Give an email address");
  await page.getByLabel("Email").fill("zoe@example.test");
  await page.getByLabel("Email").press("Enter");
  await page.waitForURL(`${url}#comment-*`);
  await expect(page.locator(".comment")).toContainText(/Zoë Named.*Well said/);
});

test("a sign-in never ends on another site", async ({ newPerson, provider }) => {
  const person = await newPerson();
  const end = await arrive(person, await leave(person, person.identifier, { next: `${provider.url}/away` }));
  expect(end.href).toBe(`${person.siteUrl}/`);
});

test("an assertion works once, and only in the browser that began it", async ({ provider, site }) => {
  const [owner, other] = [new Person(site.url), new Person(site.url)];
  await leave(other, provider.identity("other"));
  const assertion = await assertionFor(owner, provider.identity("once"));
  expect(await problemOf(other, assertion)).toBe("unknown_attempt");
  expect(await problemOf(owner, assertion)).toBeNull();
  expect(await isSignedIn(owner)).toBe(true);
  await owner.fetch("/auth/signout", { method: "POST" });
  expect(await problemOf(owner, assertion)).toBe("unknown_attempt");

  const moved = new URL(assertion);
  moved.searchParams.set(
    "attempt",
    new URL(await assertionFor(other, provider.identity("once"))).searchParams.get("attempt"),
  );
  expect(await problemOf(other, moved.href)).toBe("verification_failed");
  expect([await isSignedIn(owner), await isSignedIn(other)]).toEqual([false, false]);
});

test("a nonce that is old or used, a repeated field and a foreign endpoint are refused", async ({ provider, site }) => {
  const person = new Person(site.url);
  const outcome = async (signed, extra = "") =>
    problemOf(person, (await assertionFor(person, provider.identity("odd", { signed }))) + extra);
  const response_nonce = `${new Date().toISOString().slice(0, 19)}Zsame`;
  expect(await outcome({ response_nonce: "2001-01-01T00:00:00Zold" })).toBe("verification_failed");
  expect(await outcome({ op_endpoint: `${provider.url}/other` })).toBe("verification_failed");
  expect(await outcome({ claimed_id: `${provider.url}/names-no-provider` })).toBe("verification_failed");
  expect(await outcome({}, "&openid.identity=x")).toBe("verification_failed");
  expect(await isSignedIn(person)).toBe(false);
  expect(await outcome({ response_nonce })).toBeNull();
  expect(await outcome({ response_nonce })).toBe("verification_failed");
});

test("unsigned extensions change neither the identity nor the profile", async ({ provider, site }) => {
  const person = new Person(site.url);
  const unsigned = {
    "ns.sreg": SREG,
    "sreg.email": "planted@example.test",
    "ns.ax": "http://openid.net/srv/ax/1.0",
    "ax.mode": "fetch_response",
    "ax.type.claimedIdentifier": "claimedIdentifier",
    "ax.value.claimedIdentifier": provider.identity("someone-else"),
  };
  const identifier = provider.identity("plain", { unsigned });
  await arrive(person, await leave(person, identifier));
  expect(await person.api("GET", "/api/me")).toMatchObject({ identities: [identifier], name: null, email: null });
  expect(Object.keys(provider.requests.at(-1)!).filter((name) => name in unsigned)).toEqual([]);
});

test("a provider that picks the identity, or has no immediate mode, is asked as usual to sign in again", async ({
  provider,
  site,
}) => {
  for (const identifier of [`${provider.url}/select`, provider.identity("hurried", { refusesImmediate: true })]) {
    const person = new Person(site.url);
    await arrive(person, await leave(person, identifier));
    const { id } = await person.api("GET", "/api/me");
    await site.sql(`DELETE FROM "Session" WHERE "userId" = $1`, [id]);
    await arrive(person, (await person.fetch("/auth/renew", { method: "POST" })).headers.get("location")!);
    expect((await person.api("GET", "/api/me")).id).toBe(id);
  }
});

test("the visitor's language is passed on, and what is discovered is kept for a while", async ({ provider, site }) => {
  const identifier = provider.identity("french");
  const asked = new URL(await leave(new Person(site.url), identifier, {}, { "accept-language": "fr-CA,fr;q=0.9" }));
  expect(asked.searchParams.get("openid.ui.lang")).toBe("fr-CA");
  expect(asked.searchParams.get("openid.realm")).toBe(`${site.url}/`);
  const kept = await site.sql(
    `SELECT FROM "OpenIdDiscovery" WHERE url = $1 AND "expiresAt" BETWEEN now() AND now() + '1 hour'`,
    [identifier],
  );
  expect(kept).toHaveLength(1);
});

test("the greatest age of the provider's authentication is enforced from signed fields", async ({ provider, site }) => {
  const strict = await startSite({ DATABASE_URL: site.databaseUrl, SENESCRIBE_OPENID_MAX_AUTH_AGE: "600" });
  const person = new Person(strict.url);
  const pape = (minutes) => ({
    "ns.pape": PAPE,
    "pape.auth_time": `${new Date(Date.now() - minutes * 60_000).toISOString().slice(0, 19)}Z`,
  });
  const outcome = async (behaviour) => problemOf(person, await leave(person, provider.identity("timed", behaviour)));
  expect(await outcome({})).toBe("too_old");
  expect(await outcome({ signed: pape(60) })).toBe("too_old");
  expect(await outcome({ unsigned: pape(1) })).toBe("too_old");
  expect(await outcome({ signed: pape(1) })).toBeNull();
  expect(provider.requests.at(-2)["pape.max_auth_age"]).toBe("600");
  await strict.remove();
});

test("unless the operator allows it, a provider on loopback is not contacted", async ({ provider, site }) => {
  const guarded = await startSite({ DATABASE_URL: site.databaseUrl, SENESCRIBE_OPENID_ALLOW_PRIVATE: "" });
  const person = new Person(guarded.url);
  expect(await problemOf(person, await leave(person, provider.identity("inside")))).toBe("private_address");
  await guarded.remove();
});
