import { freePort, startSite } from "../support/site";
import { expect, test } from "../support/test";
import { startNginx } from "./nginx";

test.use({ ignoreHTTPSErrors: true });

test("behind the manual's nginx, the site works over HTTPS and nothing personal is cached", async ({
  provider,
  page,
  context,
  request,
}) => {
  const port = await freePort();
  const site = await startSite({ SENESCRIBE_URL: `https://127.0.0.1:${port}`, SENESCRIBE_PROXIES: "1" });
  const stopNginx = await startNginx(port, [site.settings.PORT]);
  try {
    await page.goto(`${site.url}/signin`);
    await page.getByLabel("Your OpenID").fill(provider.identity("proxied"));
    await page.keyboard.press("Enter");
    await page.getByLabel("Name").fill("Behind The Proxy");
    await page.getByLabel("Email").fill("proxied@example.test");
    await page.keyboard.press("Enter");
    await expect(page).not.toHaveURL(/welcome/);
    expect((await context.cookies()).filter(({ secure }) => !secure)).toEqual([]);

    const send = async (method, path, data) =>
      (await context.request.fetch(site.url + path, { method, data, headers: { origin: site.url } })).json();
    await send("PUT", "/api/blog", { title: "Secure" });
    const { id, version } = await send("POST", "/api/posts", {});
    // Larger than what nginx lets through by default.
    const text = "ü ".repeat(400_000);
    const saved = await send("POST", `/api/posts/${id}/autosave`, { base: version, key: "k", text });
    const short = await send("POST", `/api/posts/${id}/autosave`, { base: saved.version, key: "l", text: "Short." });
    const { url } = await send("POST", `/api/posts/${id}/publish`, { base: short.version });
    expect(url).toContain(site.url);

    const anonymous = async () => (await request.get(url)).headers();
    expect(await anonymous()).toHaveProperty("strict-transport-security");
    await expect.poll(async () => (await anonymous())["x-cache"], { intervals: [50] }).toBe("HIT");
    await page.goto(url);
    await page.locator(".site-menu summary").click();
    await expect(page.getByRole("link", { name: "Dashboard" })).toBeVisible();
    expect(await (await request.get(url)).text()).not.toContain("Dashboard");
  } finally {
    await stopNginx();
    await site.remove();
  }
});
