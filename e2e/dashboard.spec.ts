import { openEditor } from "./support/editor";
import { expect, test } from "./support/test";

const listed = (page, name) => page.getByRole("region", { name, exact: true }).locator("li bdi");

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });

    test("the dashboard lists posts by state, unpublishes, deletes and undoes a deletion", async ({ page, writer }) => {
      await writer.draft("Begun", "a");
      const [done, reworked] = [await writer.publish("Done", "b"), await writer.publish("Reworked", "c")];
      await writer.save(reworked.id, reworked.version, { text: "d" });
      await page.goto("/dashboard");
      await expect(listed(page, "Drafts")).toHaveText(["Begun"]);
      await expect(listed(page, "With unpublished changes")).toHaveText(["Reworked"]);
      await expect(listed(page, "Published")).toHaveText(["Done"]);

      await page.getByRole("button", { name: "Unpublish: Reworked" }).click();
      await expect(listed(page, "Drafts")).toHaveText(["Reworked", "Begun"]);
      expect((await fetch(reworked.url)).status).toBe(404);

      await page.getByRole("button", { name: "Delete: Done", exact: true }).click();
      await expect(listed(page, "Deleted")).toHaveText(["Done"]);
      expect((await fetch(done.url)).status).toBe(404);
      await page.getByRole("button", { name: "Undo delete: Done" }).first().click();
      await expect(listed(page, "Published")).toHaveText(["Done"]);
      expect((await fetch(done.url)).status).toBe(200);
    });
  });
}

test("a deletion can be undone for 30 days and no longer", async ({ page, site, writer }) => {
  const { id } = await writer.draft("Gone", "a");
  const editor = await openEditor(page, id);
  await editor.choose("Delete post");
  await editor.button("Delete post").click();
  await expect(listed(page, "Deleted")).toHaveText(["Gone"]);
  async function undoAfter(days) {
    await site.sql(`UPDATE "Post" SET "deletedAt" = now() - make_interval(days => $2) WHERE id = $1`, [id, days]);
    return (await writer.send("POST", `/api/posts/${id}/undelete`)).status;
  }
  expect(await undoAfter(31)).toBe(404);
  expect(await undoAfter(29)).toBe(200);
});

test.describe("with a clock of its own", () => {
  test.use({ hasOwnBrowser: true });

  test("the dashboard shows what was written elsewhere without a reload", async ({ page, writer }) => {
    await page.clock.install();
    await page.goto("/dashboard", { waitUntil: "networkidle" });
    await writer.draft("Elsewhere", "a");
    await page.clock.runFor(31_000);
    await expect(listed(page, "Drafts")).toHaveText(["Elsewhere"]);
  });
});
