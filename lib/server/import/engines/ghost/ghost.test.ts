import { expect, test } from "vitest";
import { ghostJson, ghostPost } from "../testExports";
import { readExport } from "../testReading";

const read = (...given: Parameters<typeof ghostJson>) => readExport({ "export.json": ghostJson(...given) });
const textOf = async (fields: Record<string, unknown>) => (await read([ghostPost(1, fields)])).post.text;
const { id } = ghostPost(1);

test("only what anyone could read is public", async () => {
  const kinds = [{}, { type: "page" }, { status: "draft" }, { status: "scheduled" }, { status: "sent" }];
  const gated = ["members", "paid", "tiers"].map((visibility) => ({ visibility }));
  const { posts } = await read([...kinds, ...gated].map((fields, index) => ghostPost(index, fields)));
  expect(posts.map(({ isPublic, kind, withheld }) => (isPublic ? kind : withheld))).toEqual([
    "post",
    "page",
    undefined,
    "scheduled",
    "sent by email only",
    "for members",
    "for paying members",
    "for paying members",
  ]);
  const hidden = await read([ghostPost(1)], { settings: [{ key: "is_private", value: "true" }] });
  expect(hidden.post).toMatchObject({ isPublic: false, withheld: "in a private blog" });
});

test("a block for members stays out of a public post, and stays in a draft", async () => {
  const block = (nonMember: boolean, text: string) =>
    `<!--kg-gated-block:begin nonMember:${nonMember} memberSegment:"status:-free" --><p>${text}</p><!--kg-gated-block:end-->`;
  const html = `${block(false, "Secret")}<p>Open</p>${block(true, "Too")}`;
  expect(await textOf({ html })).toBe("Open\n\nToo");
  expect(await textOf({ html, visibility: "paid" })).toBe("Secret\n\nOpen\n\nToo");
});

test("the other tables give tags, the cover's words and comments, and no secret", async () => {
  const comment = { post_id: id, status: "published", member_id: "m", created_at: "2020-03-05T00:00:00.000Z" };
  const result = await read(
    [ghostPost(1, { feature_image: "__GHOST_URL__/content/images/a.png", custom_excerpt: "Short." })],
    {
      tags: [
        { id: 1, name: "Rivers", slug: "water" },
        { id: 2, name: "#hidden" },
        { id: 3, name: "Maps", slug: "maps" },
      ],
      posts_tags: [1, 2, 3].map((tag_id) => ({ post_id: id, tag_id, sort_order: -tag_id })),
      posts_meta: [
        { post_id: id, feature_image_alt: "A weir", feature_image_caption: 'By <a href="https://a.test/">A</a>' },
      ],
      users: [{ password: "SECRET" }],
      settings: [
        { key: "mailgun_api_key", value: "SECRET" },
        { key: "title", value: "Slow" },
      ],
      members: [{ id: "m", name: "A member", email: "SECRET" }],
      comments: [
        { ...comment, id: "c1", html: "<p>Yes</p>" },
        { ...comment, id: "c2", html: "<p>No</p>", parent_id: "c1" },
        { ...comment, id: "c3", html: "<p>Spam</p>", status: "hidden" },
      ],
    },
  );
  expect(result.post).toMatchObject({
    guid: id,
    tags: ["Maps", "Rivers"],
    summary: "Short.",
    cover: { address: "/content/images/a.png", description: "A weir" },
    text: "Some words.\n\n*By [A](https://a.test/)*",
    comments: [
      { author: "A member", text: "Yes" },
      { parent: "c1", text: "No" },
    ],
  });
  expect(result.source.oldTags).toContainEqual({ path: "/tag/water/", tag: "Rivers" });
  expect(JSON.stringify(result)).not.toContain("SECRET");
});

test("an export of version 0 has numbers for ids and dates, and dated paths in the blog's zone", async () => {
  const old = { id: 7, type: undefined, page: 0, html: null, markdown: "*Old*", published_at: Date.UTC(2015, 0, 1, 2) };
  const settings = [
    { key: "permalinks", value: "/:year/:month/:day/:slug/" },
    { key: "activeTimezone", value: "America/Lima" },
  ];
  expect((await read([ghostPost(1, old)], { settings })).post).toMatchObject({
    guid: ghostPost(1).uuid,
    text: "*Old*",
    oldPaths: ["/2014/12/31/post-1/", "/post-1/"],
  });
});

test("a zip gives its images, members and routes, and links lead to the new posts", async () => {
  const html =
    '<img src="__GHOST_URL__/content/images/size/w600/2020/a%20b.png"><p><a href="__GHOST_URL__/blog/post-2/#end">Next</a></p>';
  const { post, source } = await readExport({
    "export.json": ghostJson([ghostPost(1, { html }), ghostPost(2)]),
    "content/images/2020/a b.png": "",
    "content/themes/casper/README.md": "# A theme",
    "members.csv": "id,email,subscribed_to_emails\n1,a@example.com,true\n",
    "routes.yaml": "collections:\n  /blog/:\n    permalink: /blog/{slug}/\n",
  });
  expect(post.text).toBe("![](/stored/content/images/2020/a%20b.png)\n\n[Next](/new/post-2#end)");
  expect([...source.subscribers!.entries.keys()]).toEqual(["a@example.com"]);
});

test("cards lose their controls", async () => {
  const html = `<div class="kg-card kg-audio-card"><img src="" alt="audio-thumbnail"><audio src="https://a.test/a.mp3"></audio>
    <div class="kg-audio-title">A song</div><span class="kg-audio-current-time">0:00</span></div>
    <div class="kg-card kg-file-card"><a href="https://a.test/a.pdf"><div class="kg-file-card-title">Tables</div>
    <div class="kg-file-card-filesize">3 KB</div></a></div>
    <div class="kg-card kg-button-card"><a href="#/portal/signup">Subscribe</a></div>`;
  expect(await textOf({ html })).toBe("[A song](https://a.test/a.mp3)\n\n[Tables](https://a.test/a.pdf)");
});

test("a post with no HTML is read from the editor's state", async () => {
  const expected = "A **bold** [link](https://a.test/)\n\n```js\na < b\n```";
  const code = { code: "a < b", language: "js" };
  const link = { type: "link", url: "https://a.test/", children: [{ text: "link" }] };
  const paragraph = { type: "paragraph", children: [{ text: "A " }, { text: "bold", format: 1 }, { text: " " }, link] };
  const lexical = JSON.stringify({ root: { children: [paragraph, { type: "codeblock", ...code }] } });
  expect(await textOf({ html: null, lexical })).toBe(expected);
  const markers = [
    [0, [], 0, "A "],
    [0, [0], 1, "bold"],
    [0, [], 0, " "],
    [0, [1], 1, "link"],
  ];
  const markups = [["strong"], ["a", ["href", "https://a.test/"]]];
  const mobiledoc = JSON.stringify({
    markups,
    cards: [["code", code]],
    sections: [
      [1, "p", markers],
      [10, 0],
    ],
  });
  expect(await textOf({ html: null, mobiledoc })).toBe(expected);
});
