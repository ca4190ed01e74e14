import { statSync } from "node:fs";
import { createDatabase, query } from "../cli/database/scratch";
import { uploadPicture } from "./support/picture";
import { senescribe, startSite } from "./support/site";
import { expect, test } from "./support/test";

/** Every row of every table, and where every sequence stands. */
async function everything(url) {
  const tables = await query(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename !~ '^_'`);
  const contents = { sequences: await query(url, "SELECT sequencename, last_value FROM pg_sequences ORDER BY 1") };
  for (const { tablename } of tables) {
    contents[tablename] = await query(url, `SELECT t::text FROM "${tablename}" t ORDER BY 1`);
  }
  return contents;
}

const succeeds = { status: 0, stderr: "" };

test("a running site moves to an external Postgres and back with every row the same", async ({
  newPerson,
  site: external,
}) => {
  const original = await startSite();
  const writer = await (await newPerson("Zoë 李", original)).openBlog("Moving house");
  const picture = await uploadPicture(writer);
  const post = await writer.publish("Boxes", `A tab\tand a line that ends a table:\n\\.\n😀 ![A box](${picture})`);
  await writer.save(post.id, post.version, { text: "An unpublished change." });
  await original.sql(`INSERT INTO "Comment" ("postId", "authorId", key, text) VALUES ($1, $2, 'k', '\\N')`, [
    post.id,
    writer.id,
  ]);
  const feed = await (await writer.fetch(`/blog/rss/${writer.blog.id}`)).text();

  const [outward, back] = ["outward.gz", "back.gz"].map((name) => test.info().outputPath(name));
  expect(await original.run("backup", outward)).toMatchObject(succeeds);
  expect(statSync(outward).mode & 0o077).toBe(0);
  const before = await everything(original.databaseUrl);
  expect(before.Image).toHaveLength(1);
  await original.remove();

  const DATABASE_URL = await createDatabase(external.databaseUrl);
  expect(await senescribe(["restore", outward], { DATABASE_URL })).toMatchObject(succeeds);
  // A restore notes its own time, so that nothing which was due before it is mailed.
  expect(await everything(DATABASE_URL)).toEqual({ ...before, Restore: [expect.anything()] });

  expect(await senescribe(["backup", back], { DATABASE_URL })).toMatchObject(succeeds);
  expect(await senescribe(["restore", back], original.settings)).toMatchObject(succeeds);
  const restored = await startSite(original.settings);
  expect(await (await writer.fetch(`/blog/rss/${writer.blog.id}`)).text()).toBe(feed);
  expect((await writer.api("GET", `/api/posts/${post.id}/draft`)).text).toBe("An unpublished change.");
  expect((await writer.fetch(picture)).status).toBe(200);
  expect((await writer.draft("Next", "Numbers carry on.")).id).toBe(post.id + 1);
  await restored.remove();
});

test("a backup can go to standard output", async ({ site }) => {
  expect((await site.run("backup", "-")).stdout[0], "the first byte of gzip").toBe("\x1f");
});
