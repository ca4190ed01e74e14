// Every route and action, tried as a stranger, as another user and as the owner.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../lib/server/packageRoot";
import * as accounts from "./access/accounts";
import * as comments from "./access/comments";
import * as moving from "./access/moving";
import * as reading from "./access/reading";
import * as writing from "./access/writing";
import { builtActions, comment, sendForm } from "./support/actions";
import { Person } from "./support/person";
import { uploadPicture } from "./support/picture";
import { expect, test } from "./support/test";

const TABLES = [accounts, comments, moving, reading, writing];

/** `request` gives the body of a change. The owner is also the webmaster where `asWebmaster` says so. */
const ROUTES = Object.assign({}, ...TABLES.map((table) => table.routes));

/** A stranger is refused every action. Those marked `anyone` work on the caller's own things. */
const ACTIONS = Object.assign({}, ...TABLES.map((table) => table.actions));

const OWNERS_ROWS = `SELECT u, b, p, d, publication,
    (SELECT array_agg(c) FROM "Comment" c WHERE "postId" = p.id AND text = 'A remark') AS comments,
    (SELECT array_agg(k) FROM "Block" k WHERE "blogId" = b.id) AS blocks,
    (SELECT array_agg(s) FROM "Subscriber" s WHERE "blogId" = b.id) AS subscribers,
    (SELECT array_agg(i) FROM "Identity" i WHERE "userId" = u.id) AS identities,
    (SELECT count(*) FROM "Session" WHERE "userId" = u.id) AS sessions
  FROM "User" u JOIN "Blog" b ON b."ownerId" = u.id JOIN "Post" p ON p."blogId" = b.id
  JOIN "Draft" d ON d."postId" = p.id JOIN "Publication" publication ON publication."postId" = p.id WHERE u.id = $1`;

/** An owner with a published post that has private changes and a comment, and the people who try to get at them. */
async function setScene({ site, newPerson }, asWebmaster) {
  const [owner, other, third] = [await newPerson(), await newPerson(), await newPerson()];
  for (const person of [owner, other]) await person.openBlog("Scene");
  const post = await owner.publish("Shown", "Public words.", { tags: ["sea"] });
  await owner.save(post.id, 1, { text: `Public words. Confidential${post.id}x.` });
  await comment(third, post, "A remark");
  const id = async (sql, ...values) => (await site.sql(sql, values))[0].id;
  const remark = await id(`SELECT id FROM "Comment" WHERE "postId" = $1`, post.id);
  const identity = await id(
    `INSERT INTO "Identity" ("userId", identifier) VALUES ($1, $2) RETURNING id`,
    owner.id,
    `${owner.identifier}-2`,
  );
  const blocked = await id(
    `INSERT INTO "Block" ("blogId", "userId") VALUES ($1, $2) RETURNING "userId" AS id`,
    owner.blog.id,
    third.id,
  );
  if (asWebmaster) await site.sql(`UPDATE "User" SET webmaster = true WHERE id = $1`, [owner.id]);
  await site.sql(`INSERT INTO "Mailing" ("postId", key, state) VALUES ($1, gen_random_uuid(), 'sent')`, [post.id]);
  const subscriber = await id(
    `INSERT INTO "Subscriber" ("blogId", email, token) VALUES ($1, $2, gen_random_uuid()) RETURNING id`,
    owner.blog.id,
    `Confidential${post.id}x@example.test`,
  );
  const ownRemark = await id(
    `INSERT INTO "Comment" ("postId", "authorId", key, text) VALUES ($1, $2, 'k', 'Own') RETURNING id`,
    post.id,
    owner.id,
  );
  const passkey = await id(
    `WITH added AS (INSERT INTO "Identity" ("userId", kind, identifier)
      VALUES ($1, 'passkey', 'passkey:' || gen_random_uuid()) RETURNING id)
    INSERT INTO "Passkey" ("identityId", name, host, "publicKey", counter)
      SELECT id, 'Phone', 'localhost', '', 0 FROM added RETURNING "identityId" AS id`,
    owner.id,
  );
  const parts = {
    "images/[id]": (await uploadPicture(owner)).slice(1),
    "people/[id]": `people/${owner.id}`,
    "comments/[id]": `comments/${remark}`,
    "[id]": post.id,
    "[blog]": owner.blog.url.split("/").at(-1),
    "[post]": "shown",
    "[number]": owner.blog.id,
    "[month]": new Date().toISOString().slice(0, 7),
    "[tag]": "sea",
    "[format]": "atom",
    "[token]": "A".repeat(43),
    "[file]": "default.css",
  };
  const secrets = new RegExp(`Confidential${post.id}x|${(await owner.api("GET", "/api/me")).email}`);
  const ownersRows = () => site.sql(OWNERS_ROWS, [owner.id]);
  const fill = (pattern) => Object.entries(parts).reduce((path, [name, value]) => path.replace(name, value), pattern);
  return {
    stranger: new Person(site.url),
    other,
    owner,
    post,
    remark,
    ownRemark,
    passkey,
    identity,
    blocked,
    subscriber,
    secrets,
    ownersRows,
    fill,
  };
}

test("the tables hold every route and every action", () => {
  const app = join(packageRoot, "app");
  const routes = readdirSync(app, { recursive: true }).flatMap((file) => {
    const path = `/${dirname(file).replace(/^\.$|\/\(\w+\)/g, "")}`;
    if (file.endsWith("page.tsx")) return `GET ${path}`;
    const source = file.endsWith("route.ts") ? readFileSync(join(app, file), "utf8") : "";
    return [...source.matchAll(/^export .*?\b(GET|HEAD|POST|PUT|PATCH|DELETE)\b/gm)].map(
      ([, method]) => `${method} ${path}`,
    );
  });
  expect(routes.sort()).toEqual(Object.keys(ROUTES).sort());
  // `outdatedForm` only hands back what it was sent.
  expect([...builtActions().keys()].sort()).toEqual([...Object.keys(ACTIONS), "outdatedForm"].sort());
});

let readOnlyScene;

for (const [name, { gets, query = "", request = {}, asWebmaster, crossSite }] of Object.entries(ROUTES)) {
  test(name, async ({ site, newPerson }) => {
    const [method, pattern] = name.split(" ");
    const reads = method === "GET" || method === "HEAD";
    const scene =
      reads && !asWebmaster
        ? (readOnlyScene ??= await setScene({ site, newPerson }))
        : await setScene({ site, newPerson }, asWebmaster);
    async function tryAs(person, headers = {}) {
      const response = await person.fetch(scene.fill(pattern) + query, {
        method,
        headers,
        body: reads ? undefined : JSON.stringify(request),
      });
      const [location, text] = [response.headers.get("location"), await response.text()];
      if (person !== scene.owner) expect(text).not.toMatch(scene.secrets);
      return location ? `/${new URL(location, site.url).pathname.split("/")[1]}` : response.status;
    }
    const before = await scene.ownersRows();
    const outsiders = [await tryAs(scene.stranger), await tryAs(scene.other)];
    if (!reads && !crossSite) expect(await tryAs(scene.owner, { origin: "http://elsewhere.test" })).toBe(403);
    expect(await scene.ownersRows()).toEqual(before);
    expect([...outsiders, await tryAs(scene.owner)]).toEqual(gets);
  });
}

for (const [name, { on, fields, anyone = false, asWebmaster }] of Object.entries(ACTIONS)) {
  test(`the action ${name}`, async ({ site, newPerson }) => {
    const scene = await setScene({ site, newPerson }, asWebmaster);
    const tryAs = (person, headers) => sendForm(person, scene.fill(on), name, fields?.(scene), headers);
    const before = await scene.ownersRows();
    const [stranger, other] = [await tryAs(scene.stranger), await tryAs(scene.other)];
    expect(stranger.refusal).toBe("Sign in first.");
    expect(other.refusal === undefined).toBe(anyone);
    expect(stranger.text + other.text).not.toMatch(scene.secrets);
    expect((await tryAs(scene.owner, { origin: "http://elsewhere.test" })).refusal).toBeDefined();
    expect(await scene.ownersRows()).toEqual(before);
    expect((await tryAs(scene.owner)).refusal).toBeUndefined();
  });
}
