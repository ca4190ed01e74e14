// Writes a migration for the schema changes that are not yet committed: `npm run migration -- add_something`.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import pg from "pg";
import { migrationNames } from "@/cli/database/migrate";
import { schemaDifference, schemaFiles } from "@/cli/database/schemaEngine";
import { scratchPostgres } from "@/cli/database/scratch";

const name = process.argv[2];
if (!name || !/^\w+$/.test(name)) throw new Error("Name the migration: npm run migration -- add_something");

const git = (...args: string[]) => execFileSync("git", args, { encoding: "utf8" });
const committed = git("ls-tree", "-r", "--name-only", "HEAD", "prisma")
  .split("\n")
  .filter((path) => path.endsWith(".prisma"))
  .map((path) => ({ path, content: git("show", `HEAD:${path}`) }));

const postgres = await scratchPostgres();
const pool = new pg.Pool({ connectionString: postgres.url, max: 1 });
try {
  const sql = await schemaDifference(pool, migrationNames().length ? committed : [], schemaFiles());
  const folder = `prisma/migrations/${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}_${name}`;
  mkdirSync(folder);
  writeFileSync(`${folder}/migration.sql`, sql);
  console.log(`Wrote ${folder}/migration.sql`);
} finally {
  await pool.end();
  await postgres.close();
}
