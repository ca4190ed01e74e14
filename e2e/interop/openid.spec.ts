// Against a provider on python3-openid, which shares no code with this site.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { Person } from "../support/person";
import { arrive, assertionFor, isSignedIn, leave, problemOf } from "../support/signIn";
import { startSite } from "../support/site";
import { expect, test } from "../support/test";

const SREG = { name: "Alice Example", email: "alice@example.test" };
const NO_PROFILE = { name: null, email: null };
const AS_ITSELF =
  `xrds xrds-header xrds-meta html html-v1 delegate delegate-xrds delegate-v1 sreg stateless forgetful post
  html-upper-tags html-upper-attrs html-single-quotes html-href-first html-many-rels html-entity html-one-line html-wrapped
  setup-needed`.split(/\s+/);
const SIGNED_IN = {
  ...Object.fromEntries(AS_ITSELF.map((name) => [name, {}])),
  select: { as: "selected" },
  redirect: { as: "html" },
  fragment: { as: "fragment#2" },
  ax: { profile: { name: "Zoë Dvořák 李", email: "zoe@example.test" } },
  "no-profile": { profile: NO_PROFILE },
  "unsigned-profile": { profile: NO_PROFILE },
};
const REFUSED = {
  cancel: "was cancelled",
  "bad-signature": "Verification failed",
  "unsigned-identity": "Verification failed",
  "foreign-identity": "Verification failed",
};

let python, base;

test.beforeAll(async () => {
  python = spawn("/usr/bin/python3", [join(import.meta.dirname, "../providers/provider.py")], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  base = String((await once(python.stdout, "data"))[0]).trim();
});
test.afterAll(() => python.kill());

for (const associations of [false, true]) {
  test.describe(associations ? "with associations" : "statelessly", () => {
    let site;
    test.beforeAll(async () => (site = await startSite({ SENESCRIBE_OPENID_ASSOCIATIONS: associations ? "1" : "" })));
    test.afterAll(() => site.remove());

    async function signIn(page, name) {
      await page.context().clearCookies();
      await page.goto(`${site.url}/signin`);
      await page.getByLabel("Your OpenID").fill(`${base}/id/${name}`);
      await page.getByLabel("Your OpenID").press("Enter");
      await page.waitForURL(/\/welcome|problem=/);
      return page.request.get(`${site.url}/api/me`);
    }

    test("each of the 31 identities gives its documented outcome", async ({ page }) => {
      expect(Object.keys({ ...SIGNED_IN, ...REFUSED })).toHaveLength(31);
      for (const [name, { as = name, profile = SREG }] of Object.entries(SIGNED_IN)) {
        expect
          .soft(await (await signIn(page, name)).json(), name)
          .toMatchObject({ identities: [`${base}/id/${as}`], ...profile });
      }
      for (const [name, message] of Object.entries(REFUSED)) {
        expect((await signIn(page, name)).status(), name).toBe(401);
        await expect(page.locator("main").getByRole("alert")).toContainText(message);
      }
      expect((await site.sql(`SELECT FROM "OpenIdAssociation"`)).length > 0).toBe(associations);
    });

    test("unsigned fields are left out, and odd or repeated names are refused", async () => {
      for (const name of ["sreg", "html-v1"]) {
        const person = new Person(site.url);
        const outcome = async (extra: string) =>
          problemOf(person, `${await assertionFor(person, `${base}/id/${name}`)}&${extra}`);
        for (const odd of ["openid.claimed.id=x", "openid.claimed_id%00=x", "openid_identity=x", "openid.identity=x"]) {
          expect(await outcome(odd), odd).toBe("verification_failed");
        }
        expect(await isSignedIn(person)).toBe(false);
        // The provider would refuse this one, as it declares the namespace of OpenID itself a second time.
        expect(await outcome("openid.ns.extra=http://specs.openid.net/auth/2.0&openid.extra.note=x")).toBeNull();
      }
    });

    test("a provider that declines immediate mode is asked again as usual", async () => {
      const person = new Person(site.url);
      await arrive(person, await leave(person, `${base}/id/setup-needed`));
      await site.sql(`DELETE FROM "Session"`);
      const address = (await person.fetch("/auth/renew", { method: "POST" })).headers.get("location");
      expect(address).toContain("checkid_immediate");
      expect(await problemOf(person, address)).toBeNull();
      expect(await isSignedIn(person)).toBe(true);
    });

    test("1,000 sign-ins in a row have no false refusal", async () => {
      test.setTimeout(600_000);
      const problems = [];
      for (let count = 0; count < 1000; count++) {
        // About one secret in 256 starts with a zero byte, which the package gets wrong. Each new one may be it.
        if (associations && count % 2 === 0) await site.sql(`DELETE FROM "OpenIdAssociation"`);
        const person = new Person(site.url);
        const end = await arrive(person, await leave(person, `${base}/id/html`));
        if (end.pathname !== "/welcome") problems.push(end.href);
      }
      expect(problems).toEqual([]);
    });
  });
}
