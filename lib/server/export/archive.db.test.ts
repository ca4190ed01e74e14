import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { addComment } from "../comments/add";
import { saveBlog } from "../blogs/settings";
import { db } from "../db/client";
import { testBlog, testUser } from "../db/testRows";
import { changesOf, discardChanges, forgetDeletedText, presentText, readLog, saveDraft } from "../drafts";
import { storeImage } from "../images/images";
import { prepareImage } from "../images/prepareImage";
import { readBytes } from "../import/files/file";
import { type Files, item, picture, wxr, zipOf } from "../import/testFiles";
import { imported, newHome, withBundle } from "../import/testImport";
import { newSite } from "../import/testSource";
import { deletePost } from "../posts/deletion";
import { createPost } from "../posts/own";
import { pinPost } from "../posts/pinned";
import { decodeStory } from "../posts/storyFormat";
import { publish } from "../posts/publish";
import { findMovedFeed } from "../redirects";
import { addRedirect } from "../redirects/manage";
import { Refusal } from "@/lib/refusal";
import { decodeAges, wordsOf } from "@/lib/wordAge";
import { exportArchive } from "./archive";

type Home = Awaited<ReturnType<typeof newHome>>;

const exportOf = async ({ blog }: Home) => buffer((await exportArchive(blog.ownerId)).open());

const unzip = (zip: Buffer) =>
  withBundle(
    "a.zip",
    zip,
    async ({ files }) =>
      Object.fromEntries(
        await Promise.all(files.map(async (file) => [file.path, await readBytes(file, 1e8)])),
      ) as Files,
  );

/** A post that was begun a month ago. */
async function writePost({ blog }: Home, title: string) {
  const { id } = await createPost(blog.id);
  await db.post.update({ where: { id }, data: { createdAt: new Date(Date.now() - 30 * 86_400_000) } });
  const own = { userId: blog.ownerId, postId: id };
  let base = 0;
  return {
    own,
    async edit(from: number, to: number, insert: string, hoursAgo = 0, origin: "typed" | "pasted" = "typed") {
      ({ version: base } = await saveDraft(own, {
        base,
        key: randomUUID(),
        title,
        edits: [{ from, to, insert, ago: hoursAgo * 3_600_000, origin }],
      }));
    },
    discard: async () => ({ version: base } = await discardChanges(own, { base })),
    forget: async () => ({ version: base } = await forgetDeletedText(own, { base })),
    publish: () => publish(own, { base, tags: ["one", "two words"], disclosure: "replay" }),
  };
}

/** All that must be the same after a move. Numbers of rows and versions need not be. */
async function essence({ posts }: Home) {
  const described = (await posts()).map(
    async ({ id, slug, tags, date, createdAt, disclosure, draft, publication, comments }) => {
      const { text, title, ages, updatedAt, version, publishedVersion } = draft!;
      const { postId: _, blogId: __, draftVersion: upTo, ...published } = { ...publication };
      return {
        post: {
          slug,
          tags,
          date,
          createdAt,
          disclosure,
          comments: comments.map(({ subject, text, createdAt }) => [subject, text, createdAt]),
        },
        draft: {
          title,
          text,
          ages,
          hasChanges: version !== publishedVersion,
          updatedAt: version !== publishedVersion && updatedAt,
        },
        // An imported history is never witnessed.
        published: { ...published, story: published.story && { ...decodeStory(published.story), witnessed: null } },
        replay: upTo && changesOf(await readLog(db, id, { upTo })),
        history: changesOf(await readLog(db, id)),
      };
    },
  );
  return (await Promise.all(described)).sort(
    (one, other) => one.post.createdAt.getTime() - other.post.createdAt.getTime(),
  );
}

async function livedInHome() {
  const home = await newHome({ timeZone: "Asia/Tokyo", language: "ja", description: "About" });
  const { url } = await storeImage(home.blog.ownerId, await prepareImage(await picture()));
  const essay = await writePost(home, 'No: "yes" 你好');
  await essay.edit(0, 0, "A sentence that will move. A secret. The end.", 100);
  await essay.edit(27, 37, "", 70);
  await essay.edit(0, 27, "", 50);
  await essay.edit(8, 8, " A sentence that will move. ", 50, "pasted");
  await essay.publish();
  await essay.edit(0, 0, `![](${url})\n\n`, 20);
  await essay.publish();
  await essay.edit(0, 0, "Not published yet. ", 1);
  await addComment((await testUser({ name: "Reader", email: "reader@mail.example" })).id, {
    postId: essay.own.postId,
    subject: "Hi",
    text: "Nice",
  });
  const draft = await writePost(home, "");
  await draft.edit(0, 0, "\n---\nforgotten kept\r\n\n", 5);
  await draft.edit(5, 15, "", 4);
  await draft.forget();
  return { home, url };
}

test("an export, imported into an empty site, gives the same texts, ages, stories and replays", async () => {
  const { home, url } = await livedInHome();
  const [zip, before, guids] = [
    await exportOf(home),
    await essence(home),
    (await home.posts()).map((post) => post.guid),
  ];
  const image = await db.image.findFirstOrThrow({ where: { ownerId: home.blog.ownerId } });
  await db.user.delete({ where: { id: home.blog.ownerId } });

  const next = await newHome();
  expect(await next.bring("export.zip", zip)).toMatchObject({
    published: 1,
    drafts: 1,
    comments: 1,
    images: 1,
    skipped: [],
    notes: [],
    settings: ["description", "language", "timeZone"],
  });
  expect(await essence(next)).toEqual(before);
  const posts = await next.posts();
  expect(posts.map((post) => post.guid).sort()).toEqual(guids.sort());
  expect(decodeStory(posts.find((post) => post.isPublic)!.publication!.story!)).toMatchObject({
    witnessed: null,
    revised: [],
  });
  expect(posts.map((post) => post.historyImported)).toEqual([true, true]);
  expect(posts.flatMap((post) => post.comments)).toMatchObject([{ authorId: null, importedAuthor: "Reader" }]);
  expect(await db.image.findUnique({ where: { id: url.slice(-32) } })).toMatchObject({
    ownerId: next.blog.ownerId,
    bytes: image.bytes,
  });
  expect(await next.bring("export.zip", zip)).toMatchObject({ published: 0, drafts: 0, images: 0, alreadyHere: 2 });
});

test("pages, covers, pins, schedules, addresses, threads, subscribers and the blog's identity survive a move", async () => {
  const invited = async () => ({ ownerId: (await testUser({ invited: true })).id });
  const [home, next] = [await newSite(await invited()), await newSite(await invited())];
  const { url } = await storeImage(home.userId, await prepareImage(await picture()));
  const identity = {
    picture: url,
    icon: url,
    footer: "Foot",
    biography: "Bio",
    navigation: [{ label: "A", url: "/a" }],
  };
  await saveBlog(home.userId, { title: "Mine", ...identity });
  await home.take(
    [
      { slug: "old", oldPaths: ["/?p=1"], guid: crypto.randomUUID() },
      { slug: "about", kind: "page" },
    ],
    { oldFeeds: ["/rss/"] },
  );
  await addRedirect(await home.read(), { from: "/all", to: "/archive" });
  const own = await home.own("old");
  await publish(own, { base: 1, slug: "new", summary: "Short", cover: url, coverDescription: "Teal" });
  await pinPost(own, true);
  const type = (post: typeof own, base: number, insert: string) =>
    saveDraft(post, { base, key: insert, edits: [{ from: 0, to: 0, insert, ago: 0 }] });
  await type(own, 1, "Scheduled. ");
  await publish(own, { base: 2, at: "2999-01-01T00:00Z", slug: "newer", tags: ["soon"] });
  await type(own, 2, "Unpublished. ");
  const waiting = await writePost(home, "Waiting");
  await waiting.edit(0, 0, "Not yet");
  await publish(waiting.own, { base: 1, at: "2999-01-02T00:00Z", mail: true });
  const comment = { postId: own.postId, authorId: (await testUser()).id };
  const { id: parentId } = await db.comment.create({
    data: { ...comment, key: "a", text: "First", editedAt: new Date() },
  });
  await db.comment.create({ data: { ...comment, key: "b", text: "Reply", parentId, held: true } });
  await db.subscriber.create({ data: { blogId: home.blog.id, email: "ann@mail.example", token: "t" } });

  async function carried({ blog: { id: blogId }, posts }: typeof home) {
    const described = (await posts()).map(
      async ({ id, guid, slug, kind, summary, cover, coverDescription, pinned, publication, comments }) => ({
        post: { guid, slug, kind, summary, cover, coverDescription, pinned, seen: publication?.text },
        draft: await presentText(db, id).then(({ text, ages }) => [text, ages]),
        schedule: await db.schedule.findUnique({
          where: { postId: id },
          omit: { postId: true, blogId: true, draftVersion: true },
        }),
        earlier: await db.earlierAddress.findMany({ where: { postId: id }, select: { address: true } }),
        comments: comments.map((each) => [
          each.text,
          each.held,
          each.editedAt,
          comments.find((other) => other.id === each.parentId)?.text,
        ]),
      }),
    );
    const redirects = await db.redirect.findMany({
      where: { blogId },
      select: { address: true, kind: true, value: true },
      orderBy: { address: "asc" },
    });
    const subscribers = await db.subscriber.findMany({ where: { blogId }, select: { email: true, state: true } });
    return {
      posts: (await Promise.all(described)).sort((a, b) => a.post.guid.localeCompare(b.post.guid)),
      redirects,
      subscribers,
    };
  }
  const [zip, before] = [await exportOf(home), await carried(home)];
  const copy = await newSite();
  expect((await copy.bring("export.zip", zip)).notes).toContainEqual(
    expect.objectContaining({ names: [`Feed number ${home.blog.id}`] }),
  );
  const { icon } = await copy.read();
  expect([icon === url, (await copy.post("new")).cover]).toEqual([false, icon]);

  await db.user.delete({ where: { id: home.userId } });
  expect(await next.bring("export.zip", zip)).toMatchObject({
    published: 1,
    pages: 1,
    drafts: 1,
    skipped: [],
    subscribers: 1,
  });
  expect(await carried(next)).toEqual(before);
  expect(await next.read()).toMatchObject(identity);
  expect(await findMovedFeed(home.blog.id)).toEqual({ id: next.blog.id });
  expect(await db.earlierBlogSlug.findUnique({ where: { slug: home.blog.slug } })).toMatchObject({
    blogId: next.blog.id,
  });
});

test("a new blog does not get a number that leads to another's feed", async () => {
  const { take, blog } = await newSite();
  await take([{ slug: "a" }], { oldBlog: { numbers: [blog.id + 1], slugs: [] } });
  expect((await testBlog()).id).toBe(blog.id + 2);
});

test("an export of the first release opens", async () => {
  const { report, posts } = await imported("export.zip", await readFile("e2e/upgrade/fixtures/1/export.zip"));
  expect(report.skipped).toEqual([]);
  expect(posts.some(({ isPublic, historyImported }) => isPublic && historyImported)).toBe(true);
});

test("changes that were discarded and forgotten leave nothing to publish after a move", async () => {
  const [home, next] = [await newHome(), await newHome()];
  const post = await writePost(home, "Title");
  await post.edit(0, 0, "One two three", 9);
  await post.publish();
  await post.edit(4, 7, "four", 2);
  await post.discard();
  await post.forget();
  await next.bring("export.zip", await exportOf(home));
  expect(await essence(next)).toEqual(await essence(home));
});

test("any title and text survive a move", async () => {
  const home = await newHome();
  const pieces = fc.constantFrom(
    "---",
    "\n",
    "\r\n",
    " ",
    "\t",
    "😀",
    "\ufeff",
    "\u2028",
    "\u0085",
    "\x1a",
    '"',
    "\\",
    ": ",
    "#",
    "null",
    "../",
    "{% raw %}",
    "<b>",
    "é",
  );
  const texts = fc.array(pieces, { minLength: 1, maxLength: 8 }).map((parts) => parts.join(""));
  for (const [index, [title, text]] of fc.sample(fc.tuple(texts, texts), { seed: 1, numRuns: 30 }).entries()) {
    const post = await writePost(home, title.replace(/[\r\n]+/g, " ").trim());
    await post.edit(0, 0, text);
    if (index % 2) await post.publish();
  }
  const next = await newHome();
  await next.bring("export.zip", await exportOf(home));
  expect(await essence(next)).toEqual(await essence(home));
});

test("the zip is readable without Senescribe, and holds no one else's email and no deleted post", async () => {
  const { home, url } = await livedInHome();
  const deleted = await writePost(home, "Deleted");
  await deleted.edit(0, 0, "Gone");
  await deletePost(deleted.own);
  const files = await unzip(await exportOf(home));
  const named = (pattern: RegExp) => String(Object.entries(files).find(([path]) => pattern.test(path))![1]);
  expect(Object.keys(files).map((path) => path.split("/")[0])).toEqual([
    "account.json",
    "comments",
    "drafts",
    "drafts",
    "history",
    "history",
    "images",
    "posts",
    "senescribe.json",
  ]);
  const [, frontMatter, text] = named(/^posts/).split("---\n");
  expect(parse(frontMatter!)).toMatchObject({ title: 'No: "yes" 你好', tags: ["one", "two words"], draft: false });
  expect(text).toBe(`\n![](..${url}.png)\n\nThe end. A sentence that will move. \n`);
  expect(JSON.parse(named(/^history.*你好/)).published.ages).toContainEqual([8, expect.any(Number), "typed"]);
  expect(Object.values(files).join("")).not.toMatch(/reader@mail|Gone/);
});

test("a blog's own export adds nothing to it, and a copy on the same site takes nothing of the original's", async () => {
  const { home, url } = await livedInHome();
  const zip = await exportOf(home);
  expect(await home.bring("export.zip", zip)).toMatchObject({ alreadyHere: 2, images: 0, notes: [] });
  const { posts, blog } = await imported("export.zip", zip);
  const copy = posts.find((post) => post.isPublic)!;
  const image = await db.image.findFirstOrThrow({ where: { ownerId: blog.ownerId } });
  expect(copy.text).toContain(`/images/${image.id}`);
  expect(copy.text).not.toContain(url);
  expect(await db.post.count({ where: { guid: copy.guid } })).toBe(1);
});

test("a post that came from WordPress is still known after a move, and claims no history", async () => {
  const [home, next] = [await newHome(), await newHome()];
  await home.bring("a.xml", wxr(item(1)));
  await next.bring("export.zip", await exportOf(home));
  expect(await next.bring("a.xml", wxr(item(1)))).toMatchObject({ alreadyHere: 1 });
  expect(await next.posts()).toMatchObject([{ historyImported: false }]);
});

test("seeded damage to an export gives a report or a refusal, and never a crash", async () => {
  const { home } = await livedInHome();
  const files = await unzip(await exportOf(home));
  const texts = Object.keys(files).filter((path) => /\.(md|json)$/.test(path) && path !== "account.json");
  const inserts = ["", "null", "-1", "99999999999", "0", '"', "[]", "{}", "\\u0000", "\\ud800", "\n---\n", "true"];
  const damage = fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.constantFrom(...inserts));
  for (const [path, place, insert] of fc.sample(damage, { seed: 1, numRuns: 30 })) {
    const pieces = String(files[path]).split(/([\w.-]+)/);
    pieces[place % pieces.length] = insert;
    const outcome = await imported("export.zip", await zipOf({ ...files, [path]: pieces.join("") })).catch(
      (error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)),
    );
    // The published post may have become a draft, but the draft is never published.
    expect(outcome?.report.published ?? 0).toBeLessThanOrEqual(1);
  }
});

/** An export of one published post, with its files changed. */
async function changedExport(change: (path: string, content: string) => string | undefined) {
  const home = await newHome();
  const post = await writePost(home, "Title");
  await post.edit(0, 0, "One two three", 9);
  await post.publish();
  const files = Object.entries(await unzip(await exportOf(home))).map(([path, content]) => [
    `folder/${path}`,
    change(path, String(content)),
  ]);
  return imported("export.zip", await zipOf(Object.fromEntries(files.filter(([, content]) => content))));
}

const knownAges = ({ text, ages }: { text: string; ages: Uint8Array }) =>
  wordsOf(decodeAges(text, ages)).map((word) => word.bornAt !== null);

test("Markdown that was edited after the export wins, and only the changed words lose their age", async () => {
  const { post } = await changedExport((path, content) =>
    (path.endsWith(".md") ? content.replace(" two", " 2 and") : content).replaceAll("\n", "\r\n"),
  );
  expect(post.publication!.text).toBe("One 2 and three");
  expect(knownAges(post.publication!)).toEqual([true, false, false, true]);
});

test("a post without its history comes in with words of unknown age", async () => {
  const { post } = await changedExport((path, content) => (path.startsWith("history") ? undefined : content));
  expect(knownAges(post.publication!)).toEqual([false, false, false]);
});

test.each([
  [",0,0,", ",5,9,", "out of range"],
  [/^\[\d+/m, "[99999999999999", "dated in the future"],
  ["One", "\\u0000ne", "U+0000"],
  ['"typed"]\n', '"dictated"]\n', "does not follow the export format"],
  ['"changes":1', '"changes":7', "fewer changes"],
  ["{", "", "not valid JSON"],
])("a history with %s made %s is refused", async (old, made, cause) => {
  await expect(
    changedExport((path, content) => (path.startsWith("history") ? content.replace(old, made) : content)),
  ).rejects.toThrow(cause);
});
