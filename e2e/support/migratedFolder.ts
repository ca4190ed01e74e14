// Making and migrating a database takes seconds, and copying one a moment. So tests start from a copy.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { POSTGRES_MAJOR } from "../../cli/database/binaries";
import { migrate, migrationNames, migrationSql } from "../../cli/database/migrate";
import { reachDatabase } from "../../cli/database/open";

/** Vitest and Playwright set these. */
const isTest = "VITEST" in process.env || "TEST_WORKER_INDEX" in process.env;

/** Nothing that a test stores has to outlast a power cut, or lives to need a vacuum. Benchmarks keep the defaults. */
const TEST_SETTINGS = `
fsync = off
full_page_writes = off
autovacuum = off
`;

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "senescribe-"));

async function makeOriginal(original: string): Promise<void> {
  const dataDir = scratchFolder();
  const { url, close } = await reachDatabase({ databaseUrl: undefined, dataDir });
  await migrate(url).finally(close);
  // Another run may have finished the same work meanwhile.
  if (existsSync(original)) rmSync(dataDir, { recursive: true });
  else renameSync(dataDir, original);
}

/** A new data folder whose database is empty and migrated. The original is kept until the migrations change. */
export async function migratedFolder(): Promise<string> {
  const recipe = [userInfo().uid, POSTGRES_MAJOR, migrationNames().map((name) => [name, migrationSql(name)])];
  const digest = createHash("sha256").update(JSON.stringify(recipe)).digest("hex").slice(0, 16);
  const original = join(tmpdir(), `senescribe-migrated-${digest}`);
  if (!existsSync(original)) await makeOriginal(original);
  const copy = scratchFolder();
  // Node's own copy would not keep the owner, who is not root even where the tests are.
  execFileSync("cp", ["-Rp", join(original, "postgres"), copy]);
  if (isTest) appendFileSync(join(copy, "postgres/postgresql.auto.conf"), TEST_SETTINGS);
  return copy;
}
