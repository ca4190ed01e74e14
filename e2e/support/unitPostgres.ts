// Vitest's global setup: one Postgres for the run, with a migrated database for test files to copy.
import { rmSync } from "node:fs";
import { reachDatabase } from "../../cli/database/open";
import { migratedFolder } from "./migratedFolder";

export default async function ({ provide }) {
  const dataDir = await migratedFolder();
  const { url, close } = await reachDatabase({ databaseUrl: undefined, dataDir });
  // A database cannot be copied while anyone is connected to it.
  provide("postgres", { url: Object.assign(new URL(url), { pathname: "template1" }).href, template: "postgres" });
  return () => close().then(() => rmSync(dataDir, { recursive: true }));
}
