import { editorIn } from "./support/editor";
import { expect, test } from "./support/test";

test.use({ hasOwnBrowser: true });

test("a writer signs in, writes, recovers the draft and publishes, and a reader sees the word that was reworked", async ({
  newDevice,
  context,
  page,
  provider,
}) => {
  await page.goto("/");
  await page.getByRole("link", { name: "Start writing" }).click();
  await page.getByLabel("OpenID").fill(provider.identity("first-writer"));
  await page.getByLabel("OpenID").press("Enter");
  await page.getByLabel("Name").fill("First Writer");
  await page.getByLabel("Email").fill("first@example.test");
  await page.getByLabel("Email").press("Enter");
  await page.getByLabel("Blog title").fill("Shore notes");
  await page.getByLabel("Description").fill("What the tide leaves.");
  await page.getByRole("button", { name: "Open my blog" }).click();

  const editor = editorIn(page);
  await editor.title.fill("Low water");
  await editor.title.press("Enter");
  await page.keyboard.type("The boats lie in the dull mud until evening comes.", { delay: 10 });
  await editor.saved();
  await editor.select("dull");
  await page.keyboard.type("shining");
  await editor.showPreview();
  await expect(editor.preview.locator(".prose .age26")).toHaveText("shining");
  await expect(editor.text.locator(".age26")).toHaveText("shining");
  await page.close();

  const reader = await newDevice({ javaScriptEnabled: false });
  await reader.goto("/blog/shore-notes");
  await expect(reader.getByText("Nothing has been published here yet.")).toBeVisible();

  const later = await context.newPage();
  await later.goto("/");
  await later.getByRole("link", { name: "New post" }).click();
  await editorIn(later).shows("The boats lie in the shining mud until evening comes.");
  await expect(editorIn(later).title).toHaveValue("Low water");
  await editorIn(later).publish();
  await later.waitForURL("**/blog/shore-notes/low-water");

  await reader.goto("/");
  await reader.getByRole("link", { name: "Low water" }).click();
  const bracketOf = async (word: RegExp) =>
    parseInt((await reader.locator(".prose span", { hasText: word }).getAttribute("class")).slice("age".length));
  expect(await bracketOf(/shining/)).toBeGreaterThan(await bracketOf(/\bthe\b/));
  expect(await bracketOf(/shining/)).toBeGreaterThan(await bracketOf(/mud/));
  await expect(reader.locator(".story-key")).toBeVisible();

  const feed = await reader.locator('link[type="application/rss+xml"]').getAttribute("href");
  expect(feed).toMatch(/\/blog\/rss\/\d+$/);
  expect(await (await fetch(feed)).text()).toContain("The boats lie in the shining mud");

  await later.getByText("Menu").click();
  await later.getByRole("button", { name: "Sign out" }).click();
  await expect(later.getByRole("link", { name: "Sign in", exact: true })).toBeVisible();
});
