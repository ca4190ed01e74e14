import { rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import type { Page } from "playwright/test";
import { item, wxr } from "../lib/server/import/testFiles";
import { LIMITS } from "../lib/limits";
import { Person } from "./support/person";
import { uploadPicture } from "./support/picture";
import { scratchFolder, startSite } from "./support/site";
import { actAs, expect, test } from "./support/test";

const ZERO = "0000-00-00 00:00:00";
const BLOG = wxr(
  item(1, { title: "First <script>", "content:encoded": "Some <em>old</em> words." }),
  item(2, { title: "Diary", "wp:status": "private" }),
  item(3, { title: "About", "wp:post_type": "page" }),
  item(4, { title: "Undated", "wp:post_date": ZERO, "wp:post_date_gmt": ZERO }),
);

let folder: string;
test.beforeEach(() => void (folder = scratchFolder()));
test.afterEach(() => rmSync(folder, { recursive: true }));

function saved(name: string, content: string | Buffer): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function send(page: Page, path: string): Promise<void> {
  await page.getByLabel("File", { exact: true }).setInputFiles(path);
  await page.getByRole("button", { name: "Import" }).click();
}

function post(person: Person, name: string, content: string) {
  const body = new FormData();
  body.set("file", new File([content], name));
  return person.fetch("/api/import", { method: "POST", body });
}

for (const javaScriptEnabled of [true, false]) {
  test.describe(javaScriptEnabled ? "with JavaScript" : "without JavaScript", () => {
    test.use({ javaScriptEnabled });
    const alert = (page: Page) => page.getByRole("main").getByRole("alert");

    test("a WordPress export comes in with a report, and only once", async ({ page, writer }) => {
      await page.goto("/settings/data");
      await send(page, saved("блог.xml", BLOG));
      const report = page.getByRole("region", { name: "Report" });
      await expect(report).toContainText("блог.xml: Imported 2 published posts and 1 draft.");
      await expect(report).toContainText(
        /Pages are not imported.*About.*Private posts.*Diary.*no usable date.*Undated/,
      );
      await send(page, saved("again.xml", BLOG));
      await expect(report).toContainText("Nothing new was imported. 3 posts were already here.");

      await page.goto(writer.blog.url);
      await expect(page.getByRole("main")).toContainText("Undated");
      await expect(page.getByRole("main")).not.toContainText("Diary");
      await page.getByRole("link", { name: "First <script>" }).click();
      await expect(page.locator("article em")).toHaveText("old");
      await expect(page.locator(".post-summary")).toContainText("of unknown age");
      await expect(page.locator(".story-key, .legend")).toHaveCount(0);
      await expect(page.locator("article").first()).toContainText(/March 4, 2019/);
      expect(await (await writer.fetch(`/blog/rss/${writer.blog.id}`)).text()).toContain("Undated");
    });

    test("a broken, oversized or unclear file is refused with its cause", async ({ page, writer, site }) => {
      await page.goto("/settings/data");
      await send(page, saved("cut.xml", BLOG.slice(0, -50)));
      await expect(alert(page)).toContainText("cut.xml is cut short");
      const huge = saved("huge.xml", "");
      truncateSync(huge, LIMITS.importBytes + 2 ** 20);
      await send(page, huge);
      await expect(alert(page).last()).toContainText("larger than the limit of 200 MB");
      const russian = saved("note.txt", iconv.encode("# Привет\n\nмир", "windows-1251"));
      await send(page, russian);
      await expect(alert(page).first()).toContainText("Line 1 is not UTF-8");
      expect(await site.sql('SELECT FROM "Post" WHERE "blogId" = $1', [writer.blog.id])).toEqual([]);

      await page.getByText("Text encoding").click();
      await page.getByLabel("not Unicode").selectOption("windows-1251");
      await send(page, russian);
      await page.getByRole("link", { name: "See your posts" }).click();
      await expect(page.getByRole("main")).toContainText("Привет");
    });

    test("a running import shows its progress, and one that was cut off says so", async ({ page, writer, site }) => {
      const change = (set: string) => site.sql(`UPDATE "ImportJob" SET ${set} WHERE "blogId" = $1`, [writer.blog.id]);
      // As if another process were at work on it.
      const [{ id }] = await site.sql(
        `WITH job AS (INSERT INTO "ImportJob" ("blogId", "fileName") VALUES ($1, 'big.xml') RETURNING id),
          lease AS (INSERT INTO "Lease" SELECT 'import ' || id, 'elsewhere', now() + '1 hour' FROM job)
        INSERT INTO "ImportPiece" SELECT id, 0, '' FROM job RETURNING "jobId" AS id`,
        [writer.blog.id],
      );
      await page.goto("/settings/data");
      await expect(page.getByRole("progressbar")).toHaveAccessibleName(/Checking big.xml/);
      await change("done = 7, total = 20");
      await expect(page.getByRole("progressbar")).toHaveAccessibleName(/7 of 20 posts/);
      expect((await post(writer, "a.xml", BLOG)).status).toBe(409);
      await site.sql(`DELETE FROM "ImportPiece" WHERE "jobId" = $1`, [id]);
      await expect(alert(page)).toContainText("Import the file again to get the rest.");
      expect((await post(writer, "a.xml", BLOG)).status).toBe(202);
    });
  });
}

test("the import route refuses what is not a whole form, and shows a report only to its owner", async ({
  writer,
  newPerson,
  site,
}) => {
  const raw = async (type: string, body: string) =>
    (await writer.fetch("/api/import", { method: "POST", headers: { "content-type": type }, body })).status;
  const unfinished = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.md"\r\n\r\nCut sho';
  expect([
    await raw("text/xml", BLOG),
    await raw("multipart/form-data; boundary=b", unfinished),
    await raw("multipart/form-data; boundary=b", ""),
  ]).toEqual([400, 400, 400]);
  expect((await post(new Person(site.url), "a.xml", BLOG)).status).toBe(401);
  const other = await newPerson();
  expect((await post(other, "a.xml", BLOG)).status).toBe(409);

  expect(await (await post(writer, "a.xml", BLOG)).json()).toEqual({ fileName: "a.xml", state: "checking" });
  await expect.poll(() => writer.api("GET", "/api/import")).toMatchObject({ state: "done", report: { published: 2 } });
  expect((await (await other.openBlog("Other")).fetch("/api/import")).status).toBe(404);
  expect((await new Person(site.url).fetch("/api/export")).status).toBe(401);
});

test("a downloaded export gives an empty site the same post, and the reader is told", async ({
  page,
  context,
  site,
  newPerson,
}) => {
  const writer = await (await newPerson()).openBlog("引っ越し");
  const { id, version } = await writer.draft("Moved", `![Teal](${await uploadPicture(writer)}) `);
  await site.sql(`UPDATE "Post" SET "createdAt" = now() - interval '1 day' WHERE id = $1`, [id]);
  const edits = [
    { from: 0, to: 0, insert: "Early words. ", ago: 7_200_000 },
    { from: 0, to: 5, insert: "Later", ago: 3_600_000 },
  ];
  const base = await writer.save(id, version, { edits });
  const { url } = await writer.api("POST", `/api/posts/${id}/publish`, { base, disclosure: "replay" });
  await page.goto(url);
  const prose = await page.locator(".prose").innerHTML();
  await expect(page.getByRole("main")).not.toContainText(/imported/i);

  await actAs(context, writer);
  await page.goto("/settings/data");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download export").click()]);
  const zip = join(folder, "export.zip");
  await download.saveAs(zip);
  const { headers } = await writer.fetch("/api/export");
  expect(decodeURIComponent(headers.get("content-disposition")!)).toMatch(/UTF-8''引っ越し.*\.zip$/);

  const empty = await startSite();
  try {
    const newcomer = await newPerson("Newcomer", empty);
    expect(await empty.run("import", zip, "--user", newcomer.name)).toMatchObject({
      status: 0,
      stdout: "Imported 1 published post and 1 image.\n",
      stderr: "",
    });
    await page.goto(`${empty.url}/blog/引っ越し/moved`);
    expect(await page.locator(".prose").innerHTML()).toBe(prose);
    await expect(page.getByAltText("Teal")).toHaveJSProperty("naturalWidth", 60);
    await expect(page.getByRole("main")).toContainText(/imported/i);
  } finally {
    await empty.remove();
  }
});

test("the commands print a report, keep the export private, and fail in one line", async ({ writer, site }) => {
  const run = (...args: string[]) => site.run(...args, "--user", String(writer.id));
  expect((await run("import", saved("blog.xml", BLOG))).stdout).toMatch(
    /^Imported 2 published posts and 1 draft\.\n\nSkipped:\n {2}Pages.*\n {4}About\n/,
  );
  const zip = join(folder, "out.zip");
  expect(await run("export", zip)).toMatchObject({ status: 0, stderr: "" });
  expect(statSync(zip).mode & 0o077).toBe(0);
  expect((await run("import", zip)).stdout).toContain("3 posts were already here");
  for (const [args, cause] of [
    [["export", zip], "already exists"],
    [["import", join(folder, "absent.xml")], "no such file"],
    [["import", folder], "not a file"],
  ] as const) {
    expect(await run(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(`^senescribe: .*${cause}.*\n$`),
    });
  }
});
