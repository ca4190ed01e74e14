// Signing in by OpenID, as people see it. Its rules are in lib/server/signIn/routes.db.test.ts.
import { expect, test } from "./support/test";

const SREG = "http://openid.net/extensions/sreg/1.1";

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
