// Vitest's global setup: one Postgres for the run, with a migrated database for test files to copy.
import { migrate } from "../../cli/database/migrate";
import { createDatabase, scratchPostgres } from "../../cli/database/scratch";

export default async function ({ provide }) {
  const postgres = await scratchPostgres();
  const template = await createDatabase(postgres.url);
  await migrate(template);
  provide("postgres", { url: postgres.url, template: new URL(template).pathname.slice(1) });
  return postgres.close;
}
