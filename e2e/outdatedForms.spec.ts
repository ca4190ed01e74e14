// An upgrade between showing a form and sending it. The page is made to name an action that the site does not have.
import type { BrowserContext } from "playwright/test";
import { builtActions } from "./support/actions";
import { expect, test } from "./support/test";

test.use({ hasOwnBrowser: true });

/** Serves the next page with `from` replaced, as an earlier build might have written it. */
const showOnceWith = (context: BrowserContext, path: string, from: string, to: string) =>
  context.route(
    (url) => url.pathname === path,
    async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: (await response.text()).replaceAll(from, to) });
    },
    { times: 1 },
  );

function showOutdated(context: BrowserContext, path: string, action: string) {
  const id = builtActions().get(action)!;
  return showOnceWith(context, path, id, id.slice(0, 2).padEnd(id.length, "0"));
}

test("an action has the same id in every build", () => {
  expect(builtActions().get("savePost")).toBe("7f183c454dc5080796ef102cb15ea5a7b0ded5b7b4");
});

test("a form keeps its text while the site is away, and across the reload that an upgrade needs", async ({
  page,
  context,
  writer: _writer,
}) => {
  await showOutdated(context, "/settings", "saveSettings");
  await page.goto("/settings", { waitUntil: "networkidle" });
  const [title, save] = [page.locator("input[name=title]"), page.locator("form:has([name=title]) [type=submit]")];
  await title.fill("Typed before");
  await context.setOffline(true);
  await save.click();
  await expect(page.getByText("could not be sent")).toBeVisible();
  await context.setOffline(false);
  await save.click();
  await page.getByRole("button", { name: "Reload and keep what I typed" }).click();
  await expect(page.getByText("What you typed is back")).toBeVisible();
  await expect(title).toHaveValue("Typed before");
  await save.click();
  await expect(page.getByText("What you typed is back")).toBeHidden();
  await page.reload();
  await expect(title).toHaveValue("Typed before");
});

test("a call to an unknown action gets its text back, also from a page that has no such form", async ({ writer }) => {
  const { url } = await writer.publish("A post", "Words");
  const body = new FormData();
  body.set("_1_text", "My comment");
  body.set("0", '[{},"$K1"]');
  const response = await writer.fetch(url, { method: "POST", body, headers: { "next-action": "7f".padEnd(42, "0") } });
  expect(await response.text()).toContain('"values":{"text":"My comment"}');
});

test.describe("without JavaScript", () => {
  test.use({ javaScriptEnabled: false });

  test("the editor's form offers its text to be sent again", async ({ page, context, writer }) => {
    const { id } = await writer.publish("A post", "Words");
    await showOutdated(context, `/write/${id}`, "savePost");
    await page.goto(`/write/${id}`);
    const [text, typed] = [page.locator("textarea[name=text]"), "Two <lines>\n\n& “more”"];
    await text.fill(typed);
    await page.getByRole("button", { name: "Save draft" }).click();
    await expect(text).toHaveValue(typed);
    await page.getByRole("button", { name: "Send again" }).click();
    await expect(page.getByText("Saved.", { exact: true })).toBeVisible();
    await page.goto(`/write/${id}`);
    await expect(text).toHaveValue(typed);
    // React's own key for a refusal to find its form by depends on the build.
    await expect(page.locator('form:has([name=text]) [name="$ACTION_KEY"]')).toHaveValue("p");
  });
});
