import { randomUUID } from "node:crypto";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { migratedFolder } from "./support/migratedFolder";
import { Person } from "./support/person";
import { freePort, senescribe, startSite } from "./support/site";
import { expect, test } from "./support/test";

const postgresPid = (site) =>
  Number.parseInt(readFileSync(join(site.settings.SENESCRIBE_DATA_DIR, "postgres/postmaster.pid"), "utf8"));
const health = (site) => fetch(`${site.url}/api/health`).then((response) => response.status);
/** Too long for a socket, and with spaces. */
const longPath = () => join(tmpdir(), `senescribe ${randomUUID()}${" with a long name".repeat(4)}`);

async function expectOneLine(settings, pattern) {
  const { status, stderr } = await senescribe([], { PORT: String(await freePort()), ...settings });
  expect(status).toBe(1);
  expect(stderr.trim().split("\n")).toEqual([expect.stringMatching(pattern)]);
}

test("npm start prints a webmaster's link until it is used, stops cleanly, and keeps the data", async () => {
  const first = await startSite({ SENESCRIBE_DATA_DIR: longPath() }, { program: "npm", args: ["start"] });
  const webmaster = new Person(first.url);
  await webmaster.fetch(first.webmasterLink());
  await webmaster.api("PUT", "/api/me", { name: "Webmaster", email: "webmaster@example.test" });
  const post = await (await webmaster.openBlog("First")).publish("Kept", "Still here after a restart.");
  expect(await first.stop("SIGTERM")).toBe(0);
  expect(existsSync(join(first.settings.SENESCRIBE_DATA_DIR, "postgres/postmaster.pid"))).toBe(false);

  const second = await startSite(first.settings);
  expect(second.webmasterLink()).toBeUndefined();
  expect((await webmaster.fetch("/webmaster")).status).toBe(200);
  expect(await (await fetch(post.url)).text()).toContain("restart");
  expect(await second.stop("SIGINT")).toBe(0);
  await second.remove();
});

test("a start after kill -9 takes over from the Postgres left behind, and restarts one that dies", async () => {
  const SENESCRIBE_DATA_DIR = longPath();
  renameSync(await migratedFolder(), SENESCRIBE_DATA_DIR);
  const first = await startSite({ SENESCRIBE_DATA_DIR });
  const orphan = postgresPid(first);
  await first.stop("SIGKILL");

  const second = await startSite(first.settings);
  const successor = postgresPid(second);
  expect(successor).not.toBe(orphan);
  process.kill(successor, "SIGKILL");
  await expect.poll(() => postgresPid(second)).not.toBe(successor);
  await expect.poll(() => health(second)).toBe(200);
  await second.remove();
});

// The failures that every command shares are in cli/database/open.db.test.ts.
test("each way that a start can fail gets one line", async ({ site }) => {
  const { PORT, SENESCRIBE_DATA_DIR } = site.settings;
  await expectOneLine({ PORT, SENESCRIBE_DATA_DIR }, new RegExp(`Port ${PORT} is already in use`));
  await expectOneLine({ SENESCRIBE_DATA_DIR }, /Another Senescribe is using/);
  await expectOneLine({ SENESCRIBE_DATA_DIR, SENESCRIBE_OPENID_ALLOW_PRIVATE: "maybe" }, /ALLOW_PRIVATE must/);
  expect(await health(site)).toBe(200);
});

test("--help and --version answer without starting anything, and a mistyped command is refused", async () => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(await senescribe(["--version"], {})).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  const help = await senescribe(["--help"], {});
  expect(help.status).toBe(0);
  for (const command of ["link", "style", "import", "export", "backup", "restore"])
    expect(help.stdout).toContain(command);
  expect(await senescribe(["bakup"], {})).toMatchObject({ status: 1, stderr: expect.stringContaining("bakup") });
});

test("logs are JSON lines with no token, cookie or text in them, also when a save fails", async ({ newPerson }) => {
  const site = await startSite({ SENESCRIBE_LOG_LEVEL: "debug" });
  const started = site.output();
  await fetch(site.webmasterLink(), { redirect: "manual" });
  const writer = await (await newPerson("A Writer", site)).openBlog("Logged");
  const { id, version } = await writer.draft("Unsaid", "private musings");
  await site.sql(`ALTER TABLE "Draft" ADD CHECK (title <> 'Unsayable')`);
  const save = { base: version, key: "k", title: "Unsayable", text: "private musings, continued" };
  expect((await writer.send("POST", `/api/posts/${id}/autosave`, save)).status).toBe(500);
  await expect.poll(site.output).toContain('"status":500');

  const logged = site.output().slice(started.length);
  const entries = logged
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(entries).toContainEqual(expect.objectContaining({ level: "error", msg: "request failed" }));
  const postgresLog = readFileSync(join(site.settings.SENESCRIBE_DATA_DIR, "postgres.log"), "utf8");
  // The cookie that only hints at a session is "1".
  const cookies = [...writer.cookies.values()].filter((value) => value !== "1");
  expect(cookies).not.toEqual([]);
  for (const secret of ["musings", "Unsa", "token", "openid.sig", ...cookies]) {
    expect(logged + postgresLog).not.toContain(secret);
  }
  await site.remove();
});

test("a command ends when its work does, whatever timer a package has left", async ({ site }) => {
  const NODE_OPTIONS = "--import=data:text/javascript,setInterval(()=>{},1000)";
  const { status, stdout } = await senescribe(["style", "list"], { ...site.settings, NODE_OPTIONS });
  expect([status, stdout]).toEqual([0, expect.stringContaining("default")]);
});
