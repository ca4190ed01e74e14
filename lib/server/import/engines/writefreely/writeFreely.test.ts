import { expect, test } from "vitest";
import { writeFreelyJson, writeFreelyPost } from "../testExports";
import { readExport } from "../testReading";

const read = (...given: Parameters<typeof writeFreelyJson>) => readExport({ "a.json": writeFreelyJson(...given) });

test("the posts of every blog come, and those of a blog that nobody saw are drafts", async () => {
  const { posts, source } = await read(
    [
      {
        public: false,
        views: 90,
        url: "https://write.example/notes/",
        posts: [writeFreelyPost(1, { tags: ["maps"] })],
      },
      { alias: "diary", public: false, views: 0, posts: [writeFreelyPost(2)] },
      { alias: "paid", posts: [writeFreelyPost(3, { body: "Free\n\n<!--paid-->\n\nNot" })] },
    ],
    [writeFreelyPost(4, { slug: null })],
  );
  expect(posts).toMatchObject([
    {
      isPublic: true,
      tags: ["maps"],
      guid: "https://write.example/notes/post-1",
      oldPaths: ["/notes/post-1", "/post-1"],
    },
    { isPublic: false, withheld: "in a private blog" },
    { isPublic: false, withheld: "for paying members", text: "Free\n\nNot" },
    { isPublic: false, withheld: undefined },
  ]);
  expect(source.oldFeeds).toEqual(["/notes/feed/", "/feed/"]);
  expect(source.oldTags).toContainEqual({ path: "/notes/tag:maps", tag: "maps" });
});

test("a first heading is the title, and line ends are kept", async () => {
  const body = "# A poem\n\nOne\ntwo \\\\( a_1 \\\\)\n\n<!--more-->\n\n```\na\nb\n```\n\n- c\n- d";
  expect((await read([{ posts: [writeFreelyPost(1, { title: "", body })] }])).post).toMatchObject({
    title: "A poem",
    text: "One  \ntwo $a_1$\n\n```\na\nb\n```\n\n- c\n- d",
  });
});

test.each([
  ["On maps\n\nThey lie.", "On maps", "They lie."],
  ["Maps lie.\n\nThey do.", "", "Maps lie.\n\nThey do."],
])("the title of an untitled post: %j", async (body, title, text) => {
  expect((await read([{ posts: [writeFreelyPost(1, { title: "", body })] }])).post).toMatchObject({ title, text });
});

test("the exports of posts alone, as JSON and as CSV", async () => {
  const collection = { alias: "notes", public: true, url: "https://old.example/" };
  const json = JSON.stringify([
    writeFreelyPost(1, { body: "a\n\n#maps", tags: ["maps"], collection }),
    writeFreelyPost(2),
  ]);
  const csv = `id,slug,blog,url,created,title,body
id1,post-1,notes,https://old.example/post-1,2020-03-04T10:00:00Z,Post 1,a\\n\\n#maps
id2,,,https://old.example/id2,2020-03-04T10:00:00Z,Post 2,b`;
  for (const content of [json, csv])
    expect((await readExport({ export: content })).posts).toMatchObject([
      { isPublic: true, text: "a\n\n#maps", tags: ["maps"], guid: "https://old.example/post-1" },
      { isPublic: false },
    ]);
});
