// The autosave and draft routes, as a program that knows only their documentation uses them.
import { randomUUID } from "node:crypto";
import type { Person } from "./support/person";
import { expect, test as base } from "./support/test";

const insert = (from: number, text: string, more: object = {}) => ({ from, to: from, insert: text, ago: 0, ...more });

async function newDraft(owner: Person) {
  const { id, version } = await owner.api("POST", "/api/posts", {});
  const path = (route: string) => `/api/posts/${id}/${route}`;
  const read = () => owner.api("GET", path("draft"));
  /** On the present version, with a new key, unless `body` says otherwise. */
  async function save(body: object) {
    const { version: current } = await owner.api("GET", path("history?since=2147483647"));
    const response = await owner.send("POST", path("autosave"), { base: current, key: randomUUID(), ...body });
    return { status: response.status, ...(await response.json()) };
  }
  return { id, version, owner, path, read, save };
}

// These need no browser, which the `writer` fixture would start.
const test = base.extend<{ draft: Awaited<ReturnType<typeof newDraft>> }>({
  draft: async ({ newPerson }, use) => use(await newDraft(await (await newPerson()).openBlog("Drafts"))),
});

test("edits come back as text and words, dated by how long ago they were made", async ({ draft, site }) => {
  expect(await draft.read()).toMatchObject({ version: draft.version, title: "", text: "", words: [] });
  await site.sql(`UPDATE "Post" SET "createdAt" = now() - interval '1 day' WHERE id = $1`, [draft.id]);
  const before = Date.now();
  const edits = [insert(0, "Hello", { ago: 3_600_000 }), insert(5, ", 😀 世界", { ago: 60_000, origin: "pasted" })];
  expect(await draft.save({ title: "Hi", edits })).toEqual({ status: 200, version: draft.version + 1 });
  const after = Date.now();

  const { words, ...rest } = await draft.read();
  expect(rest).toMatchObject({ version: draft.version + 1, title: "Hi", text: "Hello, 😀 世界" });
  const sentAt = words[0][2] + 3_600_000;
  expect(sentAt >= before && sentAt <= after).toBe(true);
  expect(words).toEqual([
    [0, 6, sentAt - 3_600_000],
    [7, 9, sentAt - 60_000],
    [10, 12, sentAt - 60_000],
  ]);

  await draft.save({ text: "Hello, 😀 again 世界" });
  const [first, , added, last] = (await draft.read()).words;
  expect([first, last]).toEqual([words[0], [16, 18, words[2][2]]]);
  expect(added[2]).toBeGreaterThanOrEqual(after);
});

test("saves that arrive in reverse, or twice, end as they were written", async ({ draft }) => {
  const first = { base: 0, key: "first", edits: [insert(0, "a")] };
  const second = { base: 1, key: "second", edits: [insert(1, "b")] };
  expect(await draft.save(second)).toMatchObject({ status: 409, error: { code: "conflict" } });
  for (const save of [first, first, second, first, second]) {
    expect(await draft.save(save)).toEqual({ status: 200, version: save.base + 1 });
  }
  expect(await draft.save({ ...first, key: "stale" })).toMatchObject({ status: 409 });
  expect(await draft.read()).toMatchObject({ version: 2, text: "ab" });
});

test("a malformed or oversized save is refused with its cause, and changes nothing", async ({ draft }) => {
  await draft.save({ title: "Kept", text: "a😀b" });
  const { now: _, ...before } = await draft.read();
  const afterGood = (edit: unknown) => ({ edits: [insert(4, "c"), edit] });
  const refused: [body: object, status: number, cause: RegExp][] = [
    [afterGood(insert(6, "x")), 400, /Edit 2 is out of range/],
    [afterGood(insert(-1, "x")), 400, /out of range/],
    [afterGood(insert(3, "x", { to: 1 })), 400, /out of range/],
    [afterGood(insert(2, "x")), 400, /splits a surrogate pair/],
    [afterGood(insert(0, "\ud83d")), 400, /half a surrogate pair/],
    [afterGood(insert(0, "\0")), 400, /U\+0000/],
    [afterGood(insert(0.5, "x")), 400, /edits\.1\.from/],
    [afterGood(insert(0, "x", { insert: 7 })), 400, /edits\.1\.insert/],
    [afterGood(insert(0, "x", { ago: "now" })), 400, /edits\.1\.ago/],
    [afterGood(insert(0, "x", { origin: "imported" })), 400, /edits\.1\.origin/],
    [afterGood(null), 400, /edits\.1/],
    [{ text: "\udc00" }, 400, /half a surrogate pair/],
    [{ text: "\0" }, 400, /U\+0000/],
    [{ text: "x", title: "\0" }, 400, /title holds U\+0000/],
    [{ text: "x", edits: [] }, 400, /either edits or text/],
    [{}, 400, /either edits or text/],
    [{ text: "x", key: undefined }, 400, /key/],
    [{ text: "x", base: "1" }, 400, /base/],
    [{ text: "x", title: "t".repeat(301) }, 400, /limit of 300 characters/],
    [{ text: "x".repeat(1_000_001) }, 413, /limit of 1,000,000 characters/],
    [afterGood(insert(0, "x".repeat(999_996))), 413, /limit of 1,000,000 characters/],
    [{ edits: Array(20_001).fill(insert(0, "x")) }, 413, /limit of 20,000 edits/],
    [{ text: "x".repeat(8 * 2 ** 20) }, 413, /limit of 8 MB/],
  ];
  for (const [body, status, cause] of refused) {
    const error = { code: expect.any(String), message: expect.stringMatching(cause) };
    expect(await draft.save({ title: "Lost", ...body })).toMatchObject({ status, error });
  }
  expect((await draft.owner.fetch(draft.path("autosave"), { method: "POST", body: "{" })).status).toBe(400);
  expect(await draft.read()).toMatchObject(before);
});

test("a save at the limits is taken, and such a post can still be edited", async ({ draft }) => {
  const edits = Array.from({ length: 20_000 }, (_, index) => insert(50 * index, `${"x".repeat(49)} `));
  expect(await draft.save({ title: "t".repeat(300), edits })).toMatchObject({ status: 200 });
  expect(await draft.save({ edits: [insert(0, "y"), insert(1, "", { to: 2 })] })).toMatchObject({ status: 200 });
  const { text, words } = await draft.read();
  expect([text.length, text.slice(0, 2), words.length]).toEqual([1_000_000, "yx", 20_000]);
});

test("history, restore, discard and forget", async ({ draft }) => {
  const post = (route: string, body: object) => draft.owner.api("POST", draft.path(route), body);
  const history = async () => JSON.stringify(await draft.owner.api("GET", draft.path("history")));
  await draft.save({ text: "Published" });
  const { words } = await draft.read();
  await post("publish", { base: 1 });
  await draft.save({ text: "swordfish" });

  expect(await post("discard", { base: 2 })).toEqual({ version: 3 });
  expect(await draft.read()).toMatchObject({ text: "Published", words });
  expect(await post("restore", { base: 3, version: 2 })).toEqual({ version: 4 });
  expect(await draft.read()).toMatchObject({ text: "swordfish" });
  await post("restore", { base: 4, version: 3 });
  expect(await history()).toContain("swordfish");
  expect(await post("forget", {})).toEqual({ version: 6 });
  expect(await history()).not.toContain("swordfish");
  expect(await draft.read()).toMatchObject({ text: "Published", words });
});

test("an editor that is up to date is not sent the text again", async ({ draft }) => {
  await draft.save({ text: "one" });
  expect(await draft.owner.api("GET", draft.path("draft?since=1"))).toEqual({
    version: 1,
    publishedVersion: null,
    title: "",
  });
  expect(await draft.owner.api("GET", draft.path("draft?since=0"))).toMatchObject({ version: 1, text: "one" });
});

test("a draft answers only its owner, and changes only from the site's own origin", async ({ draft, newPerson }) => {
  const stranger = await newPerson();
  const change = JSON.stringify({ base: 0, key: "k", version: 0, text: "x" });
  for (const route of ["draft", "history", "autosave", "restore", "discard", "forget"]) {
    const init = route === "draft" || route === "history" ? {} : { method: "POST", body: change };
    const statusOf = async (person: Person, headers = {}) =>
      (await person.fetch(draft.path(route), { ...init, headers })).status;
    expect([await statusOf(stranger), await statusOf(stranger, { cookie: "" })], route).toEqual([404, 401]);
    if (init.method) expect(await statusOf(draft.owner, { origin: "https://elsewhere.test" }), route).toBe(403);
  }
  const response = await draft.owner.fetch(draft.path("draft"));
  expect(response.headers.get("cache-control")).toBe("no-store");
  expect(await response.json()).toMatchObject({ version: 0 });
});
