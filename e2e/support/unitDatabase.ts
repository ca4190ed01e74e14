// Runs before each *.db.test.ts file, and gives it a database of its own.
import { afterAll, inject } from "vitest";
import { createDatabase } from "../../cli/database/scratch";
import { disconnect } from "../../lib/server/db/client";

const { url, template } = inject("postgres");
process.env.DATABASE_URL = await createDatabase(url, template);
process.env.SENESCRIBE_URL = "http://localhost:3000";
process.env.SENESCRIBE_SECRET = crypto.randomUUID();
afterAll(disconnect);
