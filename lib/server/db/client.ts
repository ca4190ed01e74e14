import "server-only";
import { PrismaPg } from "@prisma/adapter-pg";
import { log } from "../log";
import { Prisma, PrismaClient } from "./generated/client";

export { Prisma };

/** What a function takes to run either inside its caller's transaction or on its own. */
export type Transaction = Prisma.TransactionClient;

const POOL_SIZE = 10;
const WAIT_MS = 10_000;

// The server holds several bundles of this module, and hot reload makes more. They share one pool.
const shared = globalThis as { senescribeDb?: PrismaClient };

function connect(): PrismaClient {
  const onError = (error: Error) => log.debug({ error }, "database connection lost");
  const adapter = new PrismaPg(
    {
      connectionString: process.env.DATABASE_URL,
      max: POOL_SIZE,
      connectionTimeoutMillis: WAIT_MS,
      idleTimeoutMillis: 60_000,
      keepAlive: true,
      // Prisma writes times without a zone, so the session must read them as UTC.
      onConnect: (client) => client.query("SET TIME ZONE 'UTC'"),
    },
    { onPoolError: onError, onConnectionError: onError },
  );
  const transactionOptions = { maxWait: WAIT_MS, timeout: 60_000 };
  // For its other error formats, Prisma takes a stack trace at every query.
  return new PrismaClient({ adapter, transactionOptions, errorFormat: "minimal" });
}

/** The Prisma client. It connects on first use, because `DATABASE_URL` is known only once the database runs. */
export const db = new Proxy({} as PrismaClient, {
  get(_, key) {
    const client = (shared.senescribeDb ??= connect());
    const value: unknown = Reflect.get(client, key);
    return typeof value === "function" ? value.bind(client) : value;
  },
});

export async function disconnect(): Promise<void> {
  await shared.senescribeDb?.$disconnect();
  shared.senescribeDb = undefined;
}

export const isUniqueViolation = (error: unknown) =>
  error instanceof Error && "code" in error && error.code === "P2002";
