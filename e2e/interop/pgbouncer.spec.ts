import { join } from "node:path";
import pg from "pg";
import { migrate, migrationNames } from "../../cli/database/migrate";
import { createDatabase, scratchPostgres } from "../../cli/database/scratch";
import { packageRoot } from "../../lib/server/packageRoot";
import { startSite } from "../support/site";
import { expect, test } from "../support/test";
import { startPgBouncer } from "./pgbouncer";

let postgres;
test.beforeAll(async () => (postgres = await scratchPostgres()));
test.afterAll(() => postgres.close());

async function sql(url, text) {
  const client = new pg.Client(url);
  await client.connect();
  return (await client.query(text).finally(() => client.end())).rows;
}

test("in transaction mode everything works but the page cache, and the log says why", async ({ newPerson }) => {
  const direct = await createDatabase(postgres.url);
  await sql(direct, `ALTER DATABASE ${new URL(direct).pathname.slice(1)} SET timezone = 'Asia/Tokyo'`);
  const pooler = await startPgBouncer(direct, "transaction");
  // An earlier release, and then two processes that upgrade it at once.
  await migrate(pooler.url, migrationNames().slice(0, 1));
  const sites = await Promise.all([0, 1].map(() => startSite({ DATABASE_URL: pooler.url })));
  try {
    expect(await sql(direct, "SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND objid = 72707369")).toEqual([]);
    const writer = await (await newPerson("A Writer", sites[0])).openBlog("Pooled");
    const post = await writer.publish("Withdrawn", "Some words.");
    const statuses = () =>
      Promise.all(sites.map(async ({ url }) => (await fetch(url + new URL(post.url).pathname)).status));
    expect(await statuses()).toEqual([200, 200]);

    const [{ skew }] = await sql(direct, `SELECT extract(epoch FROM now() - "publishedAt") AS skew FROM "Publication"`);
    expect(Math.abs(skew)).toBeLessThan(120);
    const backup = join(pooler.folder, "site.gz");
    expect(await sites[0].run("backup", backup)).toMatchObject({ status: 0 });

    await writer.api("POST", `/api/posts/${post.id}/unpublish`, {});
    expect(await statuses()).toEqual([404, 404]);
    expect(await sites[0].run("restore", backup, "--replace")).toMatchObject({ status: 0 });
    expect(await statuses()).toEqual([200, 200]);
    for (const site of sites) {
      expect(site.output().match(/PgBouncer in transaction mode/g)).toHaveLength(1);
      expect(site.output()).not.toContain('"level":"error"');
    }
  } finally {
    await Promise.all(sites.map((site) => site.remove()));
    await pooler.stop();
  }
});

test("in session mode, over TLS with a relative sslrootcert, pages are cached", async ({ newPerson }) => {
  const direct = await createDatabase(postgres.url);
  const pooler = await startPgBouncer(direct, "session");
  const launch = { program: process.execPath, args: [join(packageRoot, "dist/cli.js")], cwd: pooler.folder };
  const site = await startSite({ DATABASE_URL: `${pooler.url}?sslmode=verify-full&sslrootcert=ca.crt` }, launch);
  try {
    const writer = await (await newPerson("A Writer", site)).openBlog("Encrypted");
    const post = await writer.publish("Kept", "Some words.");
    // The news of the publishing may arrive after the first request, and drop its page.
    await expect(async () => {
      const page = await (await fetch(post.url)).text();
      await sql(direct, `SET session_replication_role = replica; UPDATE "Publication" SET title = title || '!'`);
      expect((await (await fetch(post.url)).text()) === page).toBe(true);
    }).toPass({ timeout: 10_000 });
    await writer.api("POST", `/api/posts/${post.id}/unpublish`, {});
    expect((await fetch(post.url)).status).toBe(404);
    expect(site.output()).not.toMatch(/"level":"(warn|error)"/);
    expect(await site.stop()).toBe(0);
  } finally {
    await site.remove();
    await pooler.stop();
  }
});
