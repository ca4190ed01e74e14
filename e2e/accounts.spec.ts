import { SIGNED_IN_HINT } from "../lib/signedInHint";
import { Person } from "./support/person";
import { arrive, isSignedIn, leave, problemOf } from "./support/signIn";
import { newWebmasterLink } from "./support/emptySite";
import { actAs, expect, test } from "./support/test";

test("identities are added and removed, but never the last, and never another's", async ({
  newPerson,
  page,
  provider,
  site,
  writer,
}) => {
  async function add(identifier) {
    await page.getByLabel("Another OpenID").fill(identifier);
    await page.getByRole("button", { name: "Add identity" }).click();
  }
  const second = provider.identity("second");
  await page.goto("/settings/account");
  await add((await newPerson()).identifier);
  await expect(page.locator("main").getByRole("alert")).toContainText("belongs to another account");
  await add(second);
  await expect(page.locator(".rows bdi")).toHaveText([writer.identifier, second]);
  expect((await new Person(site.url).signIn(second, "A Writer")).id).toBe(writer.id);

  const stale = await page.context().newPage();
  await stale.goto("/settings/account");
  await page.getByRole("button", { name: `Remove ${writer.identifier}` }).click();
  await expect(page.locator(".rows bdi")).toHaveText([second]);
  await stale.getByRole("button", { name: `Remove ${second}` }).click();
  await expect(stale.locator("main").getByRole("alert")).toContainText("your last way to sign in");
});

test("the cookie ends with the browser unless it is to be kept", async ({ context, newPerson, page }) => {
  const { identifier } = await newPerson();
  for (const keep of [false, true]) {
    await context.clearCookies();
    await page.goto("/signin?next=/friends");
    await page.getByLabel("Keep me signed in").setChecked(keep);
    await page.getByLabel("Your OpenID").fill(identifier);
    await page.getByLabel("Your OpenID").press("Enter");
    await page.waitForURL("/friends");
    const cookies = await context.cookies();
    expect(cookies.some(({ expires }) => expires > 0)).toBe(keep);
    for (const cookie of cookies) {
      expect(cookie).toMatchObject({ httpOnly: cookie.name !== SIGNED_IN_HINT, sameSite: "Lax" });
    }
  }
});

test("signing out revokes a copied cookie, and signing out everywhere revokes them all", async ({
  page,
  site,
  writer,
}) => {
  const device = () => new Person(site.url).signIn(writer.identifier, writer.name);
  const [phone, laptop] = [await device(), await device()];
  const cookie = phone.cookieHeader;
  await phone.fetch("/auth/signout", { method: "POST" });
  expect((await phone.fetch("/api/me", { headers: { cookie } })).status).toBe(401);
  expect(await isSignedIn(laptop)).toBe(true);
  await page.goto("/settings/account");
  await page.getByRole("button", { name: "Sign out everywhere" }).click();
  await page.waitForURL(`${site.url}/`);
  expect([await isSignedIn(laptop), await isSignedIn(writer)]).toEqual([false, false]);
});

test("`senescribe link` prints a link that signs in", async ({ newPerson, site }) => {
  const [{ id }, holder] = [await newPerson(), new Person(site.url)];
  await arrive(holder, /http\S+/.exec((await site.run("link", String(id))).stdout)[0]);
  expect((await holder.api("GET", "/api/me")).id).toBe(id);
});

test("the webmaster comes in by the link, and keeps blogs to invited people", async ({
  emptySite,
  newPerson,
  page,
  site,
}) => {
  await emptySite();
  const stranger = await (await newPerson("Early", site)).openBlog("Before the answer");
  await page.goto(await newWebmasterLink(site));
  await page.getByLabel("Name").fill("The Webmaster");
  await page.getByLabel("Email").fill("master@example.test");
  await expect(page.getByLabel("Just me")).toBeChecked();
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByLabel("Blog title").fill("First");
  await page.getByRole("button", { name: "Open my blog" }).click();
  await page.waitForURL("**/write/*");
  await expect((await newPerson("Uninvited", site)).openBlog("No")).rejects.toThrow("Only invited people");

  // As a site is after an upgrade.
  await site.sql(`UPDATE "Site" SET "invitationOnly" = false, "writersChosen" = false`);
  await page.goto(`${site.url}/dashboard`);
  await expect(page.getByRole("link", { name: "Add a way in" })).toBeVisible();
  await page.getByRole("link", { name: "Choose who may write" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Only invited people may open a blog now.").waitFor();

  await page.getByRole("button", { name: "Make a link" }).click();
  const link = new URL(/http\S+/.exec((await page.getByText("Copy this link now").textContent())!)![0]);
  const preview = new Person(site.url);
  for (const address of [link.href, `${site.url}/auth/link${link.search}`]) {
    expect(await (await preview.fetch((await arrive(preview, address)).href)).text()).toContain(
      "Accept the invitation",
    );
  }
  expect(await isSignedIn(preview)).toBe(false);
  await page.context().clearCookies();
  await page.goto(link.href);
  await page.getByRole("button", { name: "Accept the invitation" }).click();
  await page.waitForURL("**/welcome?*");
  const guest = new Person(site.url);
  for (const { name, value } of await page.context().cookies()) guest.cookies.set(name, value);
  expect((await guest.openBlog("Yes")).blog.url).toBe(`${site.url}/blog/yes`);
  await page.goto(link.href);
  await expect(page.locator("main").getByRole("alert")).toContainText("has been used");

  for (const [writer, rel] of [
    [stranger, "nofollow ugc"],
    [guest, undefined],
  ] as const) {
    const { url } = await writer.publish("Links", "See [this](https://example.com/out).");
    const anchor = /<a [^>]*example\.com\/out[^>]*>/.exec(await (await fetch(url)).text())![0];
    expect(/rel="(.*?)"/.exec(anchor)?.[1]).toBe(rel);
  }
});

test("the webmaster suspends and restores a person, and removes a post and a comment", async ({
  context,
  newPerson,
  page,
  site,
}) => {
  const [webmaster, rogue] = [await newPerson(), await (await newPerson("Rogue")).openBlog("Roguery")];
  await site.sql(`UPDATE "User" SET webmaster = true WHERE id = $1`, [webmaster.id]);
  const post = await rogue.publish("Outrage", "Unseemly words.");
  await site.sql(`INSERT INTO "Comment" ("postId", "authorId", key, subject, text) VALUES ($1, $2, 'k', '', 'Rude')`, [
    post.id,
    rogue.id,
  ]);
  const addresses = [
    post.url,
    rogue.blog.url,
    `${site.url}/blog/rss/${rogue.blog.id}`,
    `${site.url}/people/${rogue.id}`,
  ];
  const statuses = () => Promise.all(addresses.map(async (address) => (await fetch(address)).status));
  expect(await statuses()).toEqual([200, 200, 200, 200]);

  await actAs(context, webmaster);
  await page.goto("/webmaster");
  await page.getByRole("button", { name: "Suspend Rogue" }).click();
  await page.getByRole("button", { name: "Restore Rogue" }).waitFor();
  expect(await statuses()).toEqual([404, 404, 404, 404]);
  for (const path of ["/", "/feed/rss", "/search?q=unseemly", "/sitemap.xml"]) {
    expect(await (await fetch(site.url + path)).text()).not.toMatch(/outrage/i);
  }
  expect(await isSignedIn(rogue)).toBe(false);
  expect(await problemOf(rogue, await leave(rogue, rogue.identifier))).toBe("suspended");
  await page.getByRole("button", { name: "Restore Rogue" }).click();
  await expect.poll(statuses).toEqual([200, 200, 200, 200]);

  for (const [thing, text] of Object.entries({ comment: "Rude", post: "Outrage" })) {
    await page.goto(`/webmaster/${thing}s`);
    const row = page.locator(".comment, li").filter({ hasText: text });
    await row.getByText("Remove…").click();
    await row.getByRole("button", { name: `Remove ${thing}` }).click();
    await expect(row).toHaveCount(0);
  }
  expect((await fetch(post.url)).status).toBe(404);
});

test("deleting an account takes a confirmation, and removes its data", async ({ page, site, writer }) => {
  const { id, url } = await writer.publish("Farewell", "Last words.");
  await page.goto("/settings/account/delete");
  await page.getByLabel("to confirm").fill("keep");
  await page.getByRole("button", { name: "Delete my account" }).click();
  await expect(page.locator("main").getByRole("alert")).toContainText("Nothing has been deleted");
  await page.getByLabel("to confirm").fill("delete");
  await page.getByRole("button", { name: "Delete my account" }).click();
  await expect(page.getByRole("status")).toContainText("have been deleted");
  expect((await fetch(url)).status).toBe(404);
  for (const table of ["Draft", "EditBatch", "Publication", "SearchEntry"]) {
    expect(await site.sql(`SELECT FROM "${table}" WHERE "postId" = $1`, [id])).toEqual([]);
  }
  expect(await site.sql(`SELECT FROM "Identity" WHERE identifier = $1`, [writer.identifier])).toEqual([]);
});

test("pages carry a content security policy that stops a script without its nonce", async ({ page }) => {
  const headers = (await page.goto("/")).headers();
  expect(headers).toMatchObject({ "x-content-type-options": "nosniff", "x-frame-options": "DENY" });
  await expect(page.addScriptTag({ content: "document.title = 'ran'" })).rejects.toThrow("Content Security Policy");
});
