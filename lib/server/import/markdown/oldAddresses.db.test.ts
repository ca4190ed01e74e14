import { expect, test } from "vitest";
import { item, wxr, zipOf } from "../testFiles";
import { newSite } from "../testSource";

const post = (more: string) => `---\ntitle: Café\ndate: 2020-01-02\ntags: [Big Data]\n${more}\n---\nText`;

test.each([
  {
    engine: "WordPress",
    files: {
      "a.xml": wxr(
        "<link>https://old.example</link>",
        item(
          12,
          { link: "https://old.example/2020/01/caf%c3%a9/", "wp:post_name": "caf%c3%a9" },
          '<category domain="post_tag" nicename="big-data">Big Data</category>',
        ),
      ),
    },
    toPost: ["/2020/01/caf%C3%A9", "/?p=12"],
    tag: "/tag/big-data/",
    feed: "/?feed=rss2",
  },
  {
    engine: "Jekyll",
    files: { "_config.yml": "url: https://old.example", "_posts/2020-01-02-café.md": post("redirect_from: /once/") },
    toPost: ["/2020/01/02/caf%C3%A9.html", "/once"],
    tag: "/tags/big-data/",
    feed: "/feed.xml",
  },
  {
    engine: "Hugo",
    files: {
      "hugo.yaml": "permalinks: {posts: /:year/:title}",
      "content/posts/café.md": post("aliases: [/once.html]"),
    },
    toPost: ["/2020/caf%C3%A9/", "/once.html"],
    tag: "/tags/big-data/",
    feed: "/index.xml",
  },
])("the old addresses of a $engine site lead here", async ({ files, toPost, tag, feed }) => {
  const { bring, follow, path, blog } = await newSite();
  await bring("site.zip", await zipOf(files));
  for (const address of toPost) expect(await follow(address), address).toBe(`${path}/caf%C3%A9`);
  expect(await follow(tag)).toBe(`${path}/tag/big%20data`);
  expect(await follow(feed)).toMatch(new RegExp(`^/blog/(rss|atom)/${blog.id}$`));
});
