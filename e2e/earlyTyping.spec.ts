// On a slow line a page can be typed into long before its scripts arrive.
import { editorIn, storedDraft } from "./support/editor";
import { expect, test } from "./support/test";

/** Opens a page without its scripts. The function that this gives lets them through. */
async function openSlowly(page, address) {
  let letThrough;
  const held = new Promise((resolve) => (letThrough = resolve));
  await page.route("**/_next/**/*.js", (route) => held.then(() => route.continue()));
  await page.goto(address, { waitUntil: "commit" });
  return letThrough;
}

test("what is typed into a filled form before its scripts arrive stays, and so does the cursor", async ({
  page,
  site,
  writer,
}) => {
  await writer.api("PUT", "/api/blog", { title: "Old", description: "As it\nwas" });
  const letThrough = await openSlowly(page, "/settings");
  const description = page.getByLabel("Description");
  await page.getByLabel("Blog title").fill("New");
  await description.press("ControlOrMeta+Home");
  await page.keyboard.type("Not ");
  letThrough();
  // React marks each element that it has taken over.
  await expect.poll(() => description.evaluate((field) => Object.keys(field).join())).toContain("__react");
  await page.keyboard.type("quite. ");
  await page.getByRole("button", { name: "Save settings" }).click();
  await page.getByText("Settings saved.").waitFor();
  const wanted = { title: "New", description: "Not quite. As it\nwas" };
  expect(await site.sql(`SELECT title, description FROM "Blog" WHERE id = $1`, [writer.blog.id])).toEqual([wanted]);
  await expect(description).toHaveValue(wanted.description);
});

test("a new post keeps the title that was begun before the editor arrived", async ({ page, writer }) => {
  const { id } = await writer.api("POST", "/api/posts", {});
  const letThrough = await openSlowly(page, `/write/${id}`);
  const editor = editorIn(page);
  await editor.title.pressSequentially("Ea");
  letThrough();
  await editor.text.waitFor();
  await page.keyboard.type("rly");
  await editor.saveNow();
  await expect.poll(() => storedDraft(writer, id)).toMatchObject({ title: "Early" });
});
