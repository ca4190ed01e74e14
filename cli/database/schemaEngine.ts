import { readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import type { SchemaEngine } from "@prisma/schema-engine-wasm";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import type pg from "pg";
import { packageRoot } from "@/lib/server/packageRoot";

export const NO_FILTERS = { externalTables: [], externalEnums: [] };

export interface SchemaFile {
  path: string;
  content: string;
}

export function schemaFiles(): SchemaFile[] {
  const models = readdirSync(join(packageRoot, "prisma/models")).map((name) => `prisma/models/${name}`);
  return ["prisma/schema.prisma", ...models].map((path) => ({
    path,
    content: readFileSync(join(packageRoot, path), "utf8"),
  }));
}

const wasm = bindings as unknown as { __wbg_set_wasm(exports: unknown): void; SchemaEngine: typeof SchemaEngine };

// The package breaks when it is given its WebAssembly twice, and tests load this module anew for each file.
const LOADED = Symbol.for("senescribe schema engine");
const shared = globalThis as { [LOADED]?: Promise<void> };

async function load(): Promise<void> {
  const script = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const imports = { "./schema_engine_bg.js": bindings } as unknown as WebAssembly.Imports;
  const { instance } = await WebAssembly.instantiate(readFileSync(script.replace(/\.js$/, ".wasm")), imports);
  wasm["__wbg_set_wasm"](instance.exports);
  (instance.exports["__wbindgen_start"] as () => void)();
}

/** The advisory lock that Prisma takes to migrate. */
export const MIGRATION_LOCK = 72707369;

/**
 * Prisma's schema engine in its WebAssembly build: the native one is not in any registry package.
 * It is kept from taking `MIGRATION_LOCK`, so whoever migrates must hold that. The engine would take it for the
 * session and never let go, and behind a pooler a session outlives us.
 */
export async function schemaEngine(pool: pg.Pool): Promise<SchemaEngine> {
  await (shared[LOADED] ??= load());
  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const executeRaw = adapter.executeRaw.bind(adapter);
    adapter.executeRaw = async (query) =>
      query.sql === `SELECT pg_advisory_lock(${MIGRATION_LOCK})` ? 0 : executeRaw(query);
    // The adapter's own version splits a script at every semicolon, even inside a function or a comment.
    adapter.executeScript = async (script) => void (await pool.query(script));
    return adapter;
  };
  const datamodels = schemaFiles().map(({ path, content }): [string, string] => [path, content]);
  return wasm.SchemaEngine.new({ datamodels }, () => {}, bindMigrationAwareSqlAdapterFactory(factory));
}

/** The SQL that takes a database from one schema to another. No files at all is the empty database. */
export async function schemaDifference(pool: pg.Pool, from: SchemaFile[], to: SchemaFile[]): Promise<string> {
  const engine = await schemaEngine(pool);
  const { stdout } = await engine.diff({
    from: from.length ? { tag: "schemaDatamodel", files: from } : { tag: "empty" },
    to: { tag: "schemaDatamodel", files: to },
    script: true,
    exitCode: null,
    filters: NO_FILTERS,
  });
  return stdout ?? "";
}
