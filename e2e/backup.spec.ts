import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import pg from "pg";
import { migrate, migrationNames } from "../cli/database/migrate";
import { createDatabase, scratchPostgres } from "../cli/database/scratch";
import { uploadPicture } from "./support/picture";
import { scratchFolder, senescribe, startSite } from "./support/site";
import { expect, test } from "./support/test";

let folder, external;
test.beforeAll(async () => {
  folder = scratchFolder();
  external = await scratchPostgres();
});
test.afterAll(async () => {
  await external.close();
  rmSync(folder, { recursive: true });
});

async function query(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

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
const fails = (message) => ({ status: 1, stderr: expect.stringMatching(message) });

test("a running site moves to an external Postgres and back with every row the same", async ({ newPerson }) => {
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

  const [outward, back] = [join(folder, "outward.gz"), join(folder, "back.gz")];
  expect(await original.run("backup", outward)).toMatchObject(succeeds);
  expect(statSync(outward).mode & 0o077).toBe(0);
  const before = await everything(original.databaseUrl);
  expect(before.Image).toHaveLength(1);
  await original.remove();

  const DATABASE_URL = await createDatabase(external.url);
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

test("a backup taken during writing holds drafts that agree with their logs", async ({ site, writer }) => {
  const draft = await writer.draft("Busy", "0");
  const file = join(folder, "busy.gz");
  let done = false;
  const backup = site.run("backup", file).finally(() => (done = true));
  for (let { version } = draft; version < 500;) {
    if (done) break;
    version = await writer.save(draft.id, version, { edits: [{ from: 0, to: 0, insert: "word ", ago: 0 }] });
  }
  expect(await backup).toMatchObject(succeeds);

  const DATABASE_URL = await createDatabase(external.url);
  expect(await senescribe(["restore", file], { DATABASE_URL })).toMatchObject(succeeds);
  const [{ version, logged }] = await query(
    DATABASE_URL,
    `SELECT version, (SELECT max(version) FROM "EditBatch" WHERE "postId" = ${draft.id}) AS logged
     FROM "Draft" WHERE "postId" = ${draft.id}`,
  );
  expect(version).toBeGreaterThan(draft.version);
  expect(logged).toBe(version);
});

test("a backup from an older release is migrated, and nothing is overwritten unasked", async () => {
  const old = await createDatabase(external.url);
  await migrate(old, migrationNames().slice(0, 1));
  await query(old, `INSERT INTO "User" (name) VALUES ('From the backup')`);
  const [older, file, cut] = ["older.gz", "current.gz", "cut.gz"].map((name) => join(folder, name));
  expect(await senescribe(["backup", older], { DATABASE_URL: old })).toMatchObject(succeeds);
  expect(await senescribe(["backup", older], { DATABASE_URL: old })).toMatchObject(fails(/already exists/));

  const settings = { DATABASE_URL: await createDatabase(external.url) };
  const names = async () => (await query(settings.DATABASE_URL, 'SELECT name FROM "User"')).map((row) => row.name);
  expect(await senescribe(["restore", older], settings)).toMatchObject(succeeds);
  expect(await query(settings.DATABASE_URL, "TABLE _prisma_migrations")).toHaveLength(migrationNames().length);
  expect(await senescribe(["backup", file], settings)).toMatchObject(succeeds);

  await query(settings.DATABASE_URL, `UPDATE "User" SET name = 'Living here'`);
  writeFileSync(cut, readFileSync(file).subarray(0, -6));
  expect(await senescribe(["restore", file], settings)).toMatchObject(fails(/already has an account.*--replace/));
  expect(await senescribe(["restore", cut, "--replace"], settings)).toMatchObject(fails(/cut short/));
  expect(await senescribe(["restore", "package.json", "--replace"], settings)).toMatchObject(
    fails(/not a Senescribe backup/),
  );
  expect(await names()).toEqual(["Living here"]);

  expect(await senescribe(["restore", file, "--replace"], settings)).toMatchObject(succeeds);
  expect(await names()).toEqual(["From the backup"]);
});
