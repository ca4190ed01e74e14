import { pipeline } from "node:stream/promises";
import pg from "pg";
import copyStreams from "pg-copy-streams";
import { invalid } from "@/lib/refusal";
import { checkDatabase, migrate } from "../database/migrate";
import { connect, COPY_SETTINGS, copyTarget } from "./catalog";
import { type Backup, openBackup } from "./read";

/** The site that was backed up went on mailing, so what the backup shows as owed may have been sent. */
const END_MAILINGS = `UPDATE "Mailing" SET state = 'restored' WHERE state = 'sending'; INSERT INTO "Restore" DEFAULT VALUES`;

async function refuseIfInUse(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ count: string }>('SELECT count(*) FROM "User"');
  const count = Number(rows[0]!.count);
  if (count === 0) return;
  throw invalid(
    `This site already has ${count === 1 ? "an account" : `${count} accounts`}. ` +
      "Restore into a new data folder or database, or add --replace to erase everything here.",
  );
}

async function load(client: pg.Client, backup: Backup, replace: boolean): Promise<void> {
  const { tables, sequences } = backup.manifest;
  const names = tables.map(({ name }) => pg.escapeIdentifier(name)).join(", ");
  await client.query(`BEGIN; ${COPY_SETTINGS}; LOCK ${names}`);
  if (!replace) await refuseIfInUse(client);
  await client.query(`TRUNCATE ${names} RESTART IDENTITY`);
  // What triggers derive from other rows is in the backup already.
  const setTriggers = async (state: string) => {
    for (const { name } of tables) await client.query(`ALTER TABLE ${pg.escapeIdentifier(name)} ${state} TRIGGER USER`);
  };
  await setTriggers("DISABLE");
  for (const table of tables) {
    await pipeline(backup.nextTable(), client.query(copyStreams.from(`COPY ${copyTarget(table)} FROM STDIN`)));
  }
  await backup.finish();
  await setTriggers("ENABLE");
  for (const [name, last] of Object.entries(sequences)) {
    await client.query("SELECT setval($1, $2)", [pg.escapeIdentifier(name), last]);
  }
  if (tables.some(({ name }) => name === "Mailing")) await client.query(END_MAILINGS);
  await client.query(`ANALYZE ${names}; NOTIFY public_change; COMMIT`);
}

/**
 * Loads a backup in one transaction, so a failure leaves what was there.
 * One from an older release is loaded into the schema it came from, and then migrated like any database.
 */
export async function restoreBackup(url: string, file: string, replace: boolean): Promise<void> {
  const backup = await openBackup(file);
  const { migrations } = backup.manifest;
  const applied = await checkDatabase(url);
  if (applied.some((name) => !migrations.includes(name))) {
    throw invalid(
      `${file} is from an older release than this database. Restore it into a new data folder or database.`,
    );
  }
  const client = await connect(url);
  try {
    if (applied.length && !replace) await refuseIfInUse(client);
    await migrate(url, migrations);
    await load(client, backup, replace);
  } finally {
    await client.end();
  }
  await migrate(url);
}
