// Vitest's global setup: one Postgres for the run, with a migrated database for test files to copy.
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { reachDatabase } from "../../cli/database/open";
import { migratedFolder } from "./migratedFolder";

export default async function ({ provide }) {
  const dataDir = await migratedFolder();
  // Nothing here has to outlast a power cut.
  appendFileSync(join(dataDir, "postgres/postgresql.auto.conf"), "fsync = off\n");
  const { url, close } = await reachDatabase({ databaseUrl: undefined, dataDir });
  // A database cannot be copied while anyone is connected to it.
  provide("postgres", { url: Object.assign(new URL(url), { pathname: "template1" }).href, template: "postgres" });
  return () => close().then(() => rmSync(dataDir, { recursive: true }));
}
