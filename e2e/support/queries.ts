import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Site } from "./site";

/** Counts the queries with parameters that a site's own Postgres gets, by its log. */
export async function countQueries(site: Site) {
  async function setLog(statements: "all" | "none"): Promise<void> {
    await site.sql(`ALTER SYSTEM SET log_statement = '${statements}'`);
    await site.sql("SELECT pg_reload_conf()");
    while ((await site.sql("SHOW log_statement"))[0].log_statement !== statements);
  }
  const log = () => readFileSync(join(site.settings.SENESCRIBE_DATA_DIR, "postgres.log"), "latin1");
  await setLog("all");
  return {
    async during(work: () => Promise<void>): Promise<number> {
      const before = log().length;
      await work();
      return log().slice(before).split("LOG:  execute").length - 1;
    },
    stop: () => setLog("none"),
  };
}
