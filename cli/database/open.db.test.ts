import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { migratedFolder } from "@/e2e/support/migratedFolder";
import { freePort } from "@/e2e/support/site";
import { fails, senescribe, testFolder } from "../testCommand";

/** Every command opens the database as a start does. */
const open = (settings) => senescribe(["style", "list"], { DATABASE_URL: "", ...settings });

function fingerprint(folder) {
  const hash = createHash("sha256");
  for (const name of readdirSync(folder, { recursive: true }).sort()) {
    const path = join(folder, name);
    hash.update(name).update(statSync(path).isFile() ? readFileSync(path) : "");
  }
  return hash.digest("hex");
}

test("a wrong address, folder or database gets one line, with no password in it", async () => {
  const file = join(testFolder(), "a file");
  writeFileSync(file, "");
  expect(await open({ SENESCRIBE_URL: "nowhere" })).toMatchObject(fails("SENESCRIBE_URL must"));
  expect(await open({ SENESCRIBE_DATA_DIR: file })).toMatchObject(fails("SENESCRIBE_DATA_DIR .* cannot be used"));
  const unreachable = await open({ DATABASE_URL: `postgresql://blog:hunter2@127.0.0.1:${await freePort()}/blog` });
  expect(unreachable).toMatchObject(fails("Cannot reach the database blog at 127"));
  expect(unreachable.stderr).not.toContain("hunter2");
});

test("a data folder from a newer release or another Postgres is refused untouched", async () => {
  const SENESCRIBE_DATA_DIR = await migratedFolder();
  onTestFinished(() => rmSync(SENESCRIBE_DATA_DIR, { recursive: true }));
  for (const [file, content, cause] of [
    ["postgres/PG_VERSION", "17\n", "from Postgres 17.*senescribe backup"],
    ["release.json", '{"migrations": ["9999_later"]}', "newer Senescribe.*Upgrade"],
  ]) {
    writeFileSync(join(SENESCRIBE_DATA_DIR, file), content);
    const before = fingerprint(SENESCRIBE_DATA_DIR);
    expect(await open({ SENESCRIBE_DATA_DIR })).toMatchObject(fails(cause));
    expect(fingerprint(SENESCRIBE_DATA_DIR)).toBe(before);
  }
});
