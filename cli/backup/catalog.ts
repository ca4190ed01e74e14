import pg from "pg";
import { migrationSql } from "../database/migrate";
import type { Table } from "./format";

/**
 * Follows a `BEGIN`, and makes the text forms of dates and bytes the same on every server.
 * The settings end with the transaction, because a pooler gives the connection to others afterwards.
 */
export const COPY_SETTINGS =
  "SET LOCAL datestyle = ISO; SET LOCAL timezone = UTC; SET LOCAL bytea_output = hex; SET LOCAL statement_timeout = 0";

export async function connect(url: string): Promise<pg.Client> {
  // A lost connection also fails the query in progress, which is where it is reported.
  const client = new pg.Client(url).on("error", () => {});
  await client.connect();
  return client;
}

export const copyTarget = ({ name, columns }: Table) =>
  `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(", ")})`;

/** The tables that these migrations made, each after those that it refers to. Others may share the database. */
export async function siteTables(client: pg.Client, migrations: string[]): Promise<Table[]> {
  const { rows } = await client.query<Table & { parents: string[] }>(`
    SELECT relname AS name,
      ARRAY(SELECT attname::text FROM pg_attribute
            WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
      ARRAY(SELECT p.relname::text FROM pg_constraint JOIN pg_class p ON p.oid = confrelid WHERE conrelid = c.oid) AS parents
    FROM pg_class c WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace ORDER BY relname`);
  const sql = migrations.map(migrationSql).join("");
  const unplaced = new Map(rows.filter(({ name }) => sql.includes(`"${name}"`)).map((table) => [table.name, table]));
  const ordered: Table[] = [];
  function place(name: string): void {
    const table = unplaced.get(name);
    if (!table) return;
    unplaced.delete(name);
    table.parents.forEach(place);
    ordered.push({ name, columns: table.columns });
  }
  for (const name of unplaced.keys()) place(name);
  return ordered;
}

export async function sequencePositions(client: pg.Client, tables: Table[]): Promise<Record<string, string>> {
  const { rows } = await client.query<{ name: string; last: string }>(
    `SELECT sequencename AS name, last_value AS last FROM pg_sequences
     WHERE schemaname = current_schema() AND last_value IS NOT NULL AND split_part(sequencename, '_', 1) = ANY($1)`,
    [tables.map(({ name }) => name)],
  );
  return Object.fromEntries(rows.map(({ name, last }) => [name, last]));
}
