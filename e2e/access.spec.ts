// Every route and action, tried as a stranger, as another user and as the owner.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { packageRoot } from "../lib/server/packageRoot";
import { builtActions, comment, sendForm } from "./support/actions";
import { Person } from "./support/person";
import { uploadPicture } from "./support/picture";
import { expect, test } from "./support/test";

// What a stranger, another user and the owner get: a status, or for a redirect where it leads.
const PUBLIC = [200, 200, 200];
const SIGNED_IN = [401, 200, 200];
const OWNER = [401, 404, 200];
const SIGNED_IN_PAGE = ["/signin", 200, 200];
const WEBMASTER_PAGE = ["/signin", 404, 200];
const always = (outcome) => [outcome, outcome, outcome];

/** `request` gives the body of a change. The owner is also the webmaster where `asWebmaster` says so. */
const ROUTES = {
  "GET /": { gets: PUBLIC },
  "GET /search": { gets: PUBLIC, query: "?q=words" },
  "GET /robots.txt": { gets: PUBLIC },
  "GET /sitemap.xml": { gets: PUBLIC },
  "GET /feed/[format]": { gets: PUBLIC },
  "GET /styles/[file]": { gets: PUBLIC },
  "GET /images/[id]": { gets: PUBLIC },
  "GET /people/[id]": { gets: PUBLIC },
  "GET /people/[id]/friends.opml": { gets: PUBLIC },
  "GET /blog/rss/[number]": { gets: PUBLIC },
  "GET /blog/atom/[number]": { gets: PUBLIC },
  "GET /blog/json/[number]": { gets: PUBLIC },
  "GET /blog/[blog]": { gets: PUBLIC },
  "GET /blog/[blog]/archive": { gets: PUBLIC },
  "GET /blog/[blog]/archive/[month]": { gets: PUBLIC },
  "GET /blog/[blog]/search": { gets: PUBLIC, query: "?q=words" },
  "GET /blog/[blog]/tag/[tag]": { gets: PUBLIC },
  "GET /blog/[blog]/[post]": { gets: PUBLIC },
  "GET /blog/[blog]/[post]/preview.png": { gets: PUBLIC },
  "GET /blog/[blog]/[post]/words.json": { gets: PUBLIC },
  "GET /blog/[blog]/[post]/replay.json": { gets: always(404) },
  "GET /comments/[id]": { gets: always("/blog") },
  "POST /comments": { gets: always(404) },
  "GET /comments/send": { gets: always("/comments") },
  "GET /comments/unsent": { gets: PUBLIC },
  "GET /signin/invitation": { gets: always("/signin") },
  "GET /signin": { gets: [200, "/", "/"] },
  "GET /signin/renewed": { gets: SIGNED_IN_PAGE },
  "GET /welcome": { gets: ["/signin", "/", "/"] },
  "GET /start": { gets: ["/signin", "/write", "/write"] },
  "GET /write": { gets: ["/signin", "/write", "/write"] },
  "GET /write/offline": { gets: PUBLIC },
  "GET /write/[id]": { gets: ["/signin", 404, 200] },
  "GET /dashboard": { gets: SIGNED_IN_PAGE },
  "GET /dashboard/comments": { gets: SIGNED_IN_PAGE },
  "GET /friends": { gets: SIGNED_IN_PAGE },
  "GET /settings": { gets: SIGNED_IN_PAGE },
  "GET /settings/account": { gets: SIGNED_IN_PAGE },
  "GET /settings/account/delete": { gets: SIGNED_IN_PAGE },
  "GET /settings/data": { gets: SIGNED_IN_PAGE },
  "POST /settings/data/import": { gets: always("/settings") },
  "GET /webmaster": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/posts": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/comments": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/images": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /dashboard/newsletter": { gets: SIGNED_IN_PAGE },
  "POST /subscriptions": { gets: always(404) },
  "GET /subscriptions/blog/[number]": { gets: PUBLIC },
  "GET /subscriptions/confirm": { gets: PUBLIC },
  "POST /subscriptions/confirmed": { gets: always("/subscriptions") },
  "GET /subscriptions/unsubscribe": { gets: always("/subscriptions") },
  "POST /subscriptions/unsubscribe": { gets: always(404), crossSite: true },
  "GET /subscriptions/leave": { gets: PUBLIC },
  "GET /api/subscribers": { gets: SIGNED_IN },
  "POST /api/subscribers": { gets: [401, 403, 400], asWebmaster: true },
  "POST /api/posts/[id]/test-mail": { gets: OWNER, asWebmaster: true },
  "GET /webmaster/mail": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /webmaster/invitations": { gets: WEBMASTER_PAGE, asWebmaster: true },
  "GET /auth/link": { gets: always("/signin") },
  "POST /auth/link": { gets: always("/signin") },
  "HEAD /auth/link": { gets: PUBLIC },
  "POST /auth/openid": { gets: always("/signin") },
  "GET /auth/openid/return": { gets: always("/signin") },
  "POST /auth/openid/return": { gets: always("/auth"), crossSite: true },
  "POST /auth/oidc": { gets: always("/signin") },
  "GET /auth/oidc/return": { gets: always("/signin") },
  "POST /auth/renew": { gets: ["/signin", "/endpoint", "/endpoint"] },
  "POST /auth/signout": { gets: always("/") },
  "GET /api/[...unknown]": { gets: [404, 404, 404] },
  "POST /api/[...unknown]": { gets: [404, 404, 404] },
  "PUT /api/[...unknown]": { gets: [404, 404, 404] },
  "DELETE /api/[...unknown]": { gets: [404, 404, 404] },
  "GET /api/health": { gets: PUBLIC },
  "GET /api/me": { gets: SIGNED_IN },
  "PUT /api/me": { gets: SIGNED_IN, request: { name: "Renamed", email: "new@example.test" } },
  "PUT /api/blog": { gets: SIGNED_IN, request: { title: "Renamed" } },
  "POST /api/images": { gets: [401, 415, 415] },
  "GET /api/export": { gets: SIGNED_IN },
  "GET /api/import": { gets: [401, 404, 404] },
  "POST /api/import": { gets: [401, 400, 400] },
  "GET /api/posts": { gets: SIGNED_IN },
  "POST /api/posts": { gets: SIGNED_IN },
  "DELETE /api/posts/[id]": { gets: OWNER },
  "GET /api/posts/[id]/draft": { gets: OWNER },
  "GET /api/posts/[id]/history": { gets: OWNER },
  "POST /api/posts/[id]/autosave": { gets: OWNER, request: { base: 2, key: "k", text: "Changed" } },
  "POST /api/posts/[id]/publish": { gets: OWNER, request: { base: 2 } },
  "POST /api/posts/[id]/discard": { gets: OWNER, request: { base: 2 } },
  "POST /api/posts/[id]/restore": { gets: OWNER, request: { base: 2, version: 1 } },
  "POST /api/posts/[id]/forget": { gets: OWNER },
  "POST /api/posts/[id]/unpublish": { gets: OWNER },
  "POST /api/posts/[id]/undelete": { gets: OWNER },
};

// A stranger is refused every action. Those marked `anyone` work on the caller's own things.
const ACTIONS = {
  completeProfile: { on: "/welcome", anyone: true, fields: () => ({ name: "Renamed", email: "new@example.test" }) },
  changeProfile: {
    on: "/settings/account",
    anyone: true,
    fields: () => ({ name: "Renamed", email: "new@example.test" }),
  },
  dropIdentity: { on: "/settings/account", fields: ({ identity }) => ({ id: identity }) },
  endAllSessions: { on: "/settings/account", anyone: true },
  deleteOwnAccount: {
    on: "/settings/account/delete",
    fields: ({ owner }) => ({ id: owner.id, confirmation: "delete" }),
  },
  openBlog: { on: "/start", anyone: true, fields: () => ({ title: "Renamed" }) },
  saveSettings: { on: "/settings", anyone: true, fields: () => ({ title: "Renamed" }) },
  unblockPerson: { on: "/settings", anyone: true, fields: ({ blocked }) => ({ id: blocked }) },
  toggleFriend: { on: "/people/[id]", anyone: true, fields: ({ blocked }) => ({ id: blocked, add: 1 }) },
  savePost: { on: "/write/[id]", fields: ({ post }) => ({ id: post.id, base: 2, title: "", text: "Changed" }) },
  changePost: { on: "/dashboard", fields: ({ post }) => ({ id: post.id, intent: "delete" }) },
  markCommentsRead: { on: "/dashboard", anyone: true, fields: ({ remark }) => ({ upTo: remark }) },
  removeComment: { on: "/blog/[blog]/[post]", fields: ({ remark }) => ({ id: remark }) },
  blockAuthor: { on: "/blog/[blog]/[post]", fields: ({ remark }) => ({ id: remark }) },
  closeComments: { on: "/blog/[blog]/[post]", fields: ({ post }) => ({ postId: post.id, closed: "on" }) },
  suspendAccount: { on: "/webmaster", asWebmaster: true, fields: ({ blocked }) => ({ id: blocked, suspended: 1 }) },
  removeAnyPost: { on: "/webmaster/posts", asWebmaster: true, fields: ({ post }) => ({ id: post.id }) },
  removeAnyComment: { on: "/webmaster/comments", asWebmaster: true, fields: ({ remark }) => ({ id: remark }) },
  chooseAdmission: { on: "/webmaster/invitations", asWebmaster: true, fields: () => ({ who: "anyone" }) },
  switchNewsletter: { on: "/dashboard/newsletter", anyone: true },
  stopSending: { on: "/dashboard/newsletter", fields: ({ post }) => ({ id: post.id }) },
  removeSubscriber: { on: "/dashboard/newsletter", fields: ({ subscriber }) => ({ id: subscriber }) },
  importList: {
    on: "/dashboard/newsletter",
    asWebmaster: true,
    fields: () => ({ file: new File(["reader@example.test"], "list.csv") }),
  },
  retryMail: { on: "/webmaster/mail", asWebmaster: true },
  allowNewsletter: { on: "/webmaster/mail", asWebmaster: true, fields: ({ owner }) => ({ id: owner.blog.id }) },
  invite: { on: "/webmaster/invitations", asWebmaster: true },
  changeSiteImageQuota: { on: "/webmaster/images", asWebmaster: true, fields: () => ({ megabytes: 1000 }) },
  changeOwnImageQuota: {
    on: "/webmaster/images",
    asWebmaster: true,
    fields: ({ blocked }) => ({ id: blocked, megabytes: 5 }),
  },
  cancelInvitation: { on: "/webmaster/invitations", asWebmaster: true, fields: () => ({ id: 1 }) },
};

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
