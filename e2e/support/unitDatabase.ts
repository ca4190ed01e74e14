// Runs before each *.db.test.ts file, and gives it a database, settings and modules of its own.
// Packages stay loaded from file to file, which saves most of a second for each.
import { afterAll, inject, vi } from "vitest";

vi.resetModules();
const { createDatabase, dropDatabase } = await import("../../cli/database/scratch");
const { disconnect } = await import("../../lib/server/db/client");

const environment = { ...process.env };
const { url, template } = inject("postgres");
const database = await createDatabase(url, template);
process.env.DATABASE_URL = database;
process.env.SENESCRIBE_URL = "http://localhost:3000";
process.env.SENESCRIBE_SECRET = crypto.randomUUID();

afterAll(async () => {
  await disconnect();
  // Now it need never be written to the disk. All of them together would take seconds to delete.
  await dropDatabase(url, database);
  vi.useRealTimers().unstubAllEnvs().unstubAllGlobals();
  for (const name of Object.keys(globalThis)) if (name.startsWith("senescribe")) delete globalThis[name];
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, environment);
});
