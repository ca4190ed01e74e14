import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { type Database, reachDatabase } from "./open";

/** An empty Postgres in a temporary folder, for tests, benchmarks and writing migrations. Closing it deletes it. */
export async function scratchPostgres(): Promise<Database> {
  const dataDir = mkdtempSync(join(tmpdir(), "senescribe-"));
  const { url, close } = await reachDatabase({ databaseUrl: undefined, dataDir });
  return { url, close: () => close().then(() => rmSync(dataDir, { recursive: true })) };
}

/** The rows of one statement, on a connection of its own. */
export async function query(url: string, text: string) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

/** Makes another database on the same server, empty or a copy of `template`, and returns its address. */
export async function createDatabase(serverUrl: string, template = "template1"): Promise<string> {
  const name = `scratch_${randomBytes(6).toString("hex")}`;
  // The usual strategy would write the whole database a second time, to the write-ahead log.
  await query(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${pg.escapeIdentifier(template)} STRATEGY FILE_COPY`);
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

/** Drops a database that `createDatabase` made, whoever is still connected to it. */
export const dropDatabase = (serverUrl: string, url: string) =>
  query(serverUrl, `DROP DATABASE ${new URL(url).pathname.slice(1)} WITH (FORCE)`);
