// Runs before each *.db.test.ts file, and gives it a database, settings and modules of its own.
// Packages stay loaded from file to file, which saves most of a second for each.
import { afterAll, inject, vi } from "vitest";

vi.resetModules();
const { createDatabase } = await import("../../cli/database/scratch");
const { disconnect } = await import("../../lib/server/db/client");

const environment = { ...process.env };
const { url, template } = inject("postgres");
process.env.DATABASE_URL = await createDatabase(url, template);
process.env.SENESCRIBE_URL = "http://localhost:3000";
process.env.SENESCRIBE_SECRET = crypto.randomUUID();

afterAll(async () => {
  await disconnect();
  vi.useRealTimers().unstubAllEnvs().unstubAllGlobals();
  for (const name of Object.keys(globalThis)) if (name.startsWith("senescribe")) delete globalThis[name];
  for (const name of Object.keys(process.env)) delete process.env[name];
  Object.assign(process.env, environment);
});
