import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchPostgres } from "../../cli/database/scratch";
import { Person } from "../support/person";
import { relayTo } from "../support/relay";
import { freePort, startSite } from "../support/site";
import { actAs, expect, test } from "../support/test";
import { startNginx } from "./nginx";

test.describe.configure({ mode: "serial" });

let postgres, relay, sites, front, stopNginx, webmaster;

test.beforeAll(async () => {
  postgres = await scratchPostgres();
  relay = await relayTo(postgres.url);
  const port = await freePort();
  front = { url: `http://127.0.0.1:${port}` };
  const start = (DATABASE_URL) => startSite({ DATABASE_URL, SENESCRIBE_URL: front.url, SENESCRIBE_PROXIES: "1" });
  sites = await Promise.all([start(postgres.url), start(relay.url)]);
  const ports = sites.map((site) => site.settings.PORT);
  stopNginx = await startNginx(port, ports, { https: false, cache: false });
  webmaster = new Person(front.url);
  await webmaster.fetch(sites[0].webmasterLink());
  await webmaster.api("PUT", "/api/me", { name: "Webmaster", email: "webmaster@example.test" });
});

test.afterAll(async () => {
  await stopNginx();
  await Promise.all(sites.map((site) => site.remove()));
  relay.close();
  await postgres.close();
});

const on = (site, address) => `http://127.0.0.1:${site.settings.PORT}${new URL(address, front.url).pathname}`;
const upstream = (response) => response.headers.get("x-upstream");
const typing = (at, insert) => [{ from: at, to: at, insert, ago: 0 }];

/** What each process answers an anonymous reader a second from now. Asking also fills its cache. */
async function aSecondLater(address) {
  await sleep(1000);
  const answers = await Promise.all(sites.map((site) => fetch(on(site, address))));
  return Promise.all(answers.map((answer) => (answer.ok ? answer.text() : answer.status)));
}

const both = (text) => Array(2).fill(typeof text === "string" ? expect.stringContaining(text) : text);

test("a sign-in begun on one process finishes on the other", async ({ provider }) => {
  const person = new Person(front.url);
  const identifier = provider.identity(randomUUID());
  const body = new URLSearchParams({ openid_identifier: identifier });
  const begun = await person.fetch("/auth/openid", { method: "POST", body });
  const approved = await person.fetch(begun.headers.get("location"));
  const finished = await person.fetch(approved.headers.get("location"));
  expect(upstream(finished)).not.toBe(upstream(begun));
  expect((await person.api("GET", "/api/me")).identities).toEqual([identifier]);
});

test("a publish, a comment, an unpublish and a suspension show on both", async ({ newPerson, context, page }) => {
  const writer = await (await newPerson("Soon Suspended", front)).openBlog("Shared");
  const feed = `/blog/rss/${writer.blog.id}`;
  const kept = await writer.publish("First", "alpha");
  expect(await aSecondLater(feed)).toEqual(both("alpha"));
  const post = await writer.publish("Second", "omega");
  expect(await aSecondLater(feed)).toEqual(both("omega"));
  expect(await aSecondLater(post.url)).toEqual(both("omega"));

  await actAs(context, webmaster);
  await page.goto(post.url);
  await page.getByLabel("Your comment").fill("Seen everywhere.");
  await page.getByRole("button", { name: "Post comment" }).click();
  await expect(page.getByRole("heading", { name: "1 comment" })).toBeVisible();
  expect(await aSecondLater(post.url)).toEqual(both("Seen everywhere."));

  await writer.api("POST", `/api/posts/${post.id}/unpublish`, {});
  expect(await aSecondLater(post.url)).toEqual(both(404));

  expect(await aSecondLater(kept.url)).toEqual(both("alpha"));
  await page.goto(`${front.url}/webmaster`);
  await page.getByRole("button", { name: "Suspend Soon Suspended" }).click();
  await expect(page.getByRole("button", { name: "Restore Soon Suspended" })).toBeVisible();
  expect(await aSecondLater(kept.url)).toEqual(both(404));
  for (const site of sites) expect((await writer.fetch(on(site, "/api/me"))).status).toBe(401);
});

test("a process that lost its database shows what changed meanwhile, and later changes", async ({ newPerson }) => {
  const writer = await (await newPerson("A Writer", front)).openBlog("Cut off");
  const post = await writer.publish("Outage", "before");
  async function republish(text) {
    const call = (action, body) => writer.api("POST", on(sites[0], `/api/posts/${post.id}/${action}`), body);
    post.version = (await call("autosave", { base: post.version, key: text, text })).version;
    await call("publish", { base: post.version });
  }
  expect(await aSecondLater(post.url)).toEqual(both("before"));

  relay.cut();
  await republish("meanwhile");
  expect(await aSecondLater(post.url)).toEqual([expect.stringContaining("meanwhile"), 503]);
  relay.mend();
  expect(await aSecondLater(post.url)).toEqual(both("meanwhile"));
  await republish("afterwards");
  expect(await aSecondLater(post.url)).toEqual(both("afterwards"));
});

test("autosaves alternate between the processes, and killing one loses nothing", async ({ newPerson }) => {
  const writer = await (await newPerson("A Writer", front)).openBlog("Alternating");
  const { id, version: first } = await writer.draft("Counted", "");
  let version = first;
  let text = "";
  const answered = [];
  for (let n = 0; n < 30; n++) {
    const save = { base: version, key: `key ${n}`, edits: typing(text.length, `word${n} `) };
    const send = () => writer.send("POST", `/api/posts/${id}/autosave`, save);
    let [response] = await Promise.all([send(), n === 10 && sites[1].stop("SIGKILL")]);
    // As the editor does: the same save again, whether or not the first arrived.
    if (response.status === 502) response = await send();
    expect(response.status).toBe(200);
    answered.push(upstream(response));
    ({ version } = await response.json());
    text += `word${n} `;
  }
  for (let n = 1; n < 10; n++) expect(answered[n]).not.toBe(answered[n - 1]);
  expect(await writer.api("GET", `/api/posts/${id}/draft`)).toMatchObject({ version, text });
});
