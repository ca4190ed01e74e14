import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, inject, test } from "vitest";
import { testDraft } from "@/lib/server/drafts/testDraft";
import { migrate, migrationNames } from "../database/migrate";
import { createDatabase, query } from "../database/scratch";
import { fails, senescribe, succeeds, testFolder } from "../testCommand";

const { url: server, template: migrated } = inject("postgres");

test("a backup taken during writing holds drafts that agree with their logs", async () => {
  const [draft, file] = [await testDraft(), join(testFolder(), "busy.gz")];
  const type = () => draft.save(1, { edits: [{ from: 0, to: 0, insert: "word ", ago: 0 }] });
  await type();
  let isDone = false;
  const backup = senescribe(["backup", file]).finally(() => (isDone = true));
  for (let saves = 0; saves < 500; saves++) {
    if (isDone) break;
    await type();
  }
  expect(await backup).toMatchObject(succeeds);

  const DATABASE_URL = await createDatabase(server, migrated);
  expect(await senescribe(["restore", file], { DATABASE_URL })).toMatchObject(succeeds);
  const [{ version, logged }] = await query(
    DATABASE_URL,
    `SELECT version, (SELECT max(version) FROM "EditBatch") AS logged FROM "Draft"`,
  );
  expect(version).toBeGreaterThan(0);
  expect(version, "saves went on meanwhile").toBeLessThan((await draft.read()).version);
  expect(logged).toBe(version);
});

test("a backup from an older release is migrated, and nothing is overwritten unasked", async () => {
  const [old, folder] = [await createDatabase(server), testFolder()];
  await migrate(old, migrationNames().slice(0, 1));
  await query(old, `INSERT INTO "User" (name) VALUES ('From the backup')`);
  const [older, file, cut] = ["older.gz", "current.gz", "cut.gz"].map((name) => join(folder, name));
  expect(await senescribe(["backup", older], { DATABASE_URL: old })).toMatchObject(succeeds);
  expect(await senescribe(["backup", older], { DATABASE_URL: old })).toMatchObject(fails("already exists"));

  const settings = { DATABASE_URL: await createDatabase(server) };
  const names = async () => (await query(settings.DATABASE_URL, 'SELECT name FROM "User"')).map((row) => row.name);
  expect(await senescribe(["restore", older], settings)).toMatchObject(succeeds);
  expect(await query(settings.DATABASE_URL, "TABLE _prisma_migrations")).toHaveLength(migrationNames().length);
  expect(await senescribe(["backup", file], settings)).toMatchObject(succeeds);

  await query(settings.DATABASE_URL, `UPDATE "User" SET name = 'Living here'`);
  writeFileSync(cut, readFileSync(file).subarray(0, -6));
  expect(await senescribe(["restore", file], settings)).toMatchObject(fails("already has an account.*--replace"));
  expect(await senescribe(["restore", cut, "--replace"], settings)).toMatchObject(fails("cut short"));
  expect(await senescribe(["restore", "package.json", "--replace"], settings)).toMatchObject(
    fails("not a Senescribe backup"),
  );
  expect(await names()).toEqual(["Living here"]);

  expect(await senescribe(["restore", file, "--replace"], settings)).toMatchObject(succeeds);
  expect(await names()).toEqual(["From the backup"]);
});
