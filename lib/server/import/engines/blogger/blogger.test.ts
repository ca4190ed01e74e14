import { expect, test } from "vitest";
import { bloggerFeed, bloggerId, takeoutEntry } from "../testExports";
import { readExport } from "../testReading";

const classic = (id: string, kind: string, content: string, more = "") => `<entry><id>${id}</id>
<published>2010-11-27T08:21:00.000-08:00</published><title>A &amp;amp; B</title><content type="html">${content}</content>
<category scheme="http://schemas.google.com/g/2005#kind" term="http://schemas.google.com/blogger/2008/kind#${kind}"/>${more}</entry>`;

test("the classic backup: posts among settings and the template, and comments with their replies", async () => {
  const onPost = `<thr:in-reply-to ref="${bloggerId(1)}"/>`;
  const { posts, source } = await readExport({
    "blog.xml": bloggerFeed(
      classic("tag:blogger.com,1999:blog-7.layout", "template", "A theme"),
      classic("tag:blogger.com,1999:blog-7.settings.BLOG_TIME_ZONE", "settings", "America/Lima"),
      classic(
        bloggerId(1),
        "post",
        "a&lt;br /&gt;&lt;br /&gt;b",
        `<category scheme="http://www.blogger.com/atom/ns#" term="Old maps"/>
        <link rel="alternate" href="http://old.blogspot.com/2010/11/a-b.html"/>`,
      ),
      classic(bloggerId(2), "page", "c", "<app:control><app:draft>yes</app:draft></app:control>"),
      classic(bloggerId(3), "comment", "Yes", onPost),
      classic(
        bloggerId(4),
        "comment",
        "No",
        `${onPost}<link rel="related" href="https://www.blogger.com/feeds/7/1/comments/default/3"/>`,
      ),
    ),
  });
  expect(posts).toMatchObject([
    {
      title: "A & B",
      text: "a\n\nb",
      isPublic: true,
      date: new Date("2010-11-27T16:21:00Z"),
      guid: bloggerId(1),
      oldPaths: ["/2010/11/a-b.html"],
      tags: ["Old maps"],
      comments: [
        { id: bloggerId(3), text: "Yes" },
        { parent: bloggerId(3), text: "No" },
      ],
    },
    { kind: "page", isPublic: false },
  ]);
  expect(source).toMatchObject({
    oldSite: "http://old.blogspot.com",
    settings: { title: "Old blog", timeZone: "America/Lima" },
    oldTags: [{ path: "/search/label/Old%20maps", tag: "Old maps" }],
  });
});

test("Takeout: spam and the trash stay out, and a private blog comes as drafts", async () => {
  const more = `<blogger:parent>${bloggerId(1)}</blogger:parent>`;
  const { posts, report } = await readExport({
    "Takeout/Blogger/Blogs/A/feed.atom": bloggerFeed(
      takeoutEntry(3, { type: "COMMENT", more: `${more}<blogger:inReplyTo>${bloggerId(4)}</blogger:inReplyTo>` }),
      takeoutEntry(1),
      takeoutEntry(2, { status: "SOFT_TRASHED" }),
      takeoutEntry(4, { type: "COMMENT", more }),
      takeoutEntry(5, { type: "COMMENT", status: "SPAM_COMMENT", more }),
    ),
    "Takeout/Blogger/Blogs/B/feed.atom": bloggerFeed(takeoutEntry(6)),
    "Takeout/Blogger/Blogs/B/settings.csv": "blog_name,blog_read_access_mode\nB,READERS\n",
  });
  expect(posts).toMatchObject([
    { isPublic: true, tags: [], comments: [{ author: "Reader 3", parent: bloggerId(4) }, { author: "Reader 4" }] },
    { isPublic: false, withheld: "in a private blog" },
  ]);
  expect(report.skipped.map(({ count }) => count)).toEqual([1, 1]);
});

test("an image is shown whole with its caption, from the album if its name tells which it is", async () => {
  const host = "https://blogger.googleusercontent.com/img/b/x";
  const image = (name: string) => `<a href="${host}/s1600/${name}"><img src="${host}/s320/${name}"></a>`;
  const html = `<table class="tr-caption-container"><tr><td>${image("the+weir.png")}</td></tr>
    <tr><td class="tr-caption">At noon</td></tr></table><div class="separator">${image("image.png")}</div>`;
  const { post } = await readExport({
    "feed.atom": bloggerFeed(takeoutEntry(1, { html })),
    "Albums/A/the weir.png": "",
    "Albums/A/image(1).png": "",
    "Albums/A/image.png": "",
  });
  expect(post.text).toBe(`![](/stored/Albums/A/the%20weir.png "At noon")\n\n![](${host}/s1600/image.png)`);
});

const font = (tag: string, html: string) => `<${tag} style='font-family: "Courier New",monospace;'>${html}</${tag}>`;

test.each([
  ["a word in Courier", `Now run ${font("span", "make")} twice.`, "Now run `make` twice."],
  [
    "lines in Courier",
    `Like this one:<br />\n${font("span", "if a:")}<br />\n${font("span", "&nbsp; b")}<br />\nDone.`,
    "Like this one:\n\n```\nif a:\n  b\n```\n\nDone.",
  ],
  [
    "blocks in Courier",
    `<div>Like this:</div>\n${font("div", "\na")}\n${font("div", "\n<br />")}\n<div>${font("span", "b")}</div>`,
    "Like this:\n\n```\na\n\nb\n```",
  ],
  ["a whole post in Courier", font("div", "My font."), "My font."],
  ["a poem", "<div>a</div>\n<div>b<br /></div><div><br /></div><div>c</div><div>d</div>", "a  \nb\n\nc  \nd"],
])("%s", async (_, html, markdown) => {
  expect((await readExport({ "feed.atom": bloggerFeed(takeoutEntry(1, { html })) })).post.text).toBe(markdown);
});
