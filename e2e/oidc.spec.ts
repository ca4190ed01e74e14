import { startOidcProvider } from "./providers/oidc";
import { editorIn } from "./support/editor";
import { freePort, startSite } from "./support/site";
import { expect, test } from "./support/test";

let site, work, club;

test.beforeAll(async () => {
  const PORT = String(await freePort());
  [work, club] = [
    await startOidcProvider(`http://localhost:${PORT}`),
    await startOidcProvider(`http://localhost:${PORT}`),
  ];
  site = await startSite({
    PORT,
    SENESCRIBE_OPENID_ALLOW_PRIVATE: "",
    ...work.settings("WORK"),
    ...club.settings("CLUB"),
    SENESCRIBE_OIDC_CLUB_LABEL: "The Club",
  });
});

test.afterAll(async () => {
  await site.remove();
  for (const provider of [work, club]) provider.close();
});

async function logIn(page, label, user) {
  await page.goto(`${site.url}/signin?next=/write`);
  await page.getByRole("button", { name: label }).click();
  await page.getByLabel("User").fill(user);
  await page.getByRole("button", { name: "Log in" }).click();
  await page.waitForURL("**/welcome?*");
  return (await page.request.get(`${site.url}/api/me`)).json();
}

test("sign-in uses PKCE, state and nonce, and the same name and email elsewhere is another account", async ({
  context,
  page,
}) => {
  const first = await logIn(page, "Work", "sam");
  await expect(page.getByLabel("Name")).toHaveValue("Named sam");
  await expect(page.getByLabel("Email")).toHaveValue("shared@example.test");
  expect(work.requests[0]).toMatchObject({
    code_challenge_method: "S256",
    state: expect.any(String),
    nonce: expect.any(String),
  });
  await page.getByRole("button", { name: "Continue" }).click();
  await page.waitForURL("**/start?*");
  await context.clearCookies();
  expect((await logIn(page, "The Club", "sam")).id).not.toBe(first.id);
});

test("a site with no mail offers none, and a browser with no passkeys is offered a key", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "PublicKeyCredential"));
  await page.goto(`${site.url}/signin`);
  await expect(page.getByRole("button", { name: "Create account with this key" })).toBeVisible();
  await expect(page.getByRole("button", { name: /passkey|link/ })).toHaveCount(0);
});

test("a refusal at the provider is a cancellation, and an answer cannot be used twice", async ({ page }) => {
  await page.goto(`${site.url}/signin`);
  await page.getByRole("button", { name: "Work" }).click();
  await page.getByRole("button", { name: "Deny" }).click();
  await expect(page.locator("main").getByRole("alert")).toContainText("cancelled");
  const answer = page.waitForRequest(/oidc\/return\?code/);
  await logIn(page, "Work", "twice");
  await page.goto((await answer).url());
  await expect(page.locator("main").getByRole("alert")).toContainText("already used");
});

test("an editor renews its sign-in without a page at the provider", async ({ page }) => {
  await logIn(page, "Work", "renewing");
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByLabel("Blog title").fill("Renewed");
  await page.getByRole("button", { name: "Open my blog" }).click();
  const editor = editorIn(page);
  await editor.text.waitFor();
  await site.sql(`DELETE FROM "Session"`);
  await editor.typeAt("End", "still here");
  await editor.button("Sign in again").click();
  await editor.saved();
  expect(work.requests.at(-1).prompt).toBe("none");
});
