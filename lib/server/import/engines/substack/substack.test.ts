import { expect, test } from "vitest";
import { escapeXml, substackFiles } from "../testExports";
import { readExport } from "../testReading";

const block = (name: string, data: object, inner = "", tag = "div") =>
  `<${tag} class="${name}" data-attrs="${escapeXml(JSON.stringify(data))}">${inner}</${tag}>`;
const button = (href: string) =>
  block("button-wrapper", { url: href }, `<a class="button" href="${href}">Press</a>`, "p");

test("only what was published for everyone is public", async () => {
  const rows = [
    { is_published: "TRUE" },
    { type: "page" },
    { is_published: "false" },
    { audience: "only_paid" },
    { audience: "new" },
  ];
  const { posts } = await readExport(substackFiles(rows));
  expect(posts.map(({ isPublic, kind, withheld }) => (isPublic ? kind : withheld))).toEqual([
    "post",
    "page",
    undefined,
    "for paying members",
    "for members",
  ]);
});

test("the site's address comes from its links, and only the list is taken for subscribers", async () => {
  const html =
    '<a href="https://news.example/p/post-2?utm_source=x">Own</a> <a href="https://other.example/p/else">Other</a>';
  const { post, source } = await readExport({
    ...substackFiles([{ html, subtitle: "It&#39;s short" }, {}]),
    "email_list.news.csv": "email,active_subscription,email_disabled\na@example.com,false,false\n",
    "posts/1.opens.csv": "email\nopened@example.com\n",
  });
  expect(post).toMatchObject({
    text: "[Own](/new/post-2) [Other](https://other.example/p/else)",
    summary: "It's short",
    guid: "https://news.example/p/post-1",
    oldPaths: ["/p/post-1"],
  });
  expect([...source.subscribers!.entries.keys()]).toEqual(["a@example.com"]);
});

test("a post without its file is reported, and the list alone is refused", async () => {
  const { "posts/2.post-2.html": _, ...files } = substackFiles([{}, {}]);
  expect((await readExport(files)).report.skipped).toMatchObject([{ names: ["Post 2"] }]);
  await expect(readExport({ "posts.csv": files["posts.csv"]! })).rejects.toThrow("the whole zip");
});

test.each([
  [
    "buttons",
    button("%%checkout_url%%") + button("https://a.test/p/b?action=share") + button("https://a.test/book"),
    "[Press](https://a.test/book)",
  ],
  [
    "a form",
    `${block("subscription-widget-wrap-editor", { url: "https://a.test/subscribe?" }, "<p>Thanks</p><form></form>")}a`,
    "a",
  ],
  [
    "a figure",
    `<figure><a class="image-link" href="https://substackcdn.com/image/fetch/f_auto/x"><picture><img src="https://a.test/x.png"
     alt="X" title="X"></picture><div class="image-link-expand"><button>Zoom</button></div></a><figcaption>Look</figcaption></figure>`,
    '![X](https://a.test/x.png "Look")',
  ],
  [
    "a gallery",
    block("image-gallery-embed", { gallery: { images: [{ src: "https://a.test/1.png" }], caption: "One" } }),
    '![](https://a.test/1.png "One")',
  ],
  [
    "a tweet",
    block("twitter-embed", { url: "https://x.com/a/status/1", full_text: "a &amp; b\nc", name: "A", username: "a" }),
    "> a & b  \n> c\n>\n> — [A (@a)](https://x.com/a/status/1)",
  ],
  [
    "another post",
    block("digest-post-embed", { canonical_url: "https://a.test/p/b", title: "B" }),
    "[B](https://a.test/p/b)",
  ],
  ["a mention", `<p>Thanks, ${block("mention-wrap", { name: "A", url: null }, "", "span")}.</p>`, "Thanks, A."],
  ["a formula", block("latex-rendered", { persistentExpression: "a_1 + b_1" }), "$$\na_1 + b_1\n$$"],
  ["code", block("highlighted_code_block", { language: "go" }, "<pre><code>a := 1</code></pre>"), "```go\na := 1\n```"],
  ["a poem", '<label class="hide-text">Text within this block…</label><pre class="text">a\nb</pre>', "a  \nb"],
  [
    "a gist",
    block("github-gist", {
      innerHTML: '<table><tr><td class="blob-num"></td><td class="blob-code">  a</td></tr></table>hosted by GitHub',
    }),
    "```\n  a\n```",
  ],
  ["a pull quote", '<div class="pullquote"><p>a</p></div>', "> a"],
  [
    "a footnote",
    `<p>a<a class="footnote-anchor" id="footnote-anchor-1" href="#footnote-1">1</a></p><div class="footnote"><a id="footnote-1"
     href="#footnote-anchor-1" class="footnote-number">1</a><div class="footnote-content"><p>b</p><p>c</p></div></div>`,
    "a[^1]\n\n[^1]: b\n\n    c",
  ],
])("%s", async (_, html, markdown) => {
  expect((await readExport(substackFiles([{ html }]))).post.text).toBe(markdown);
});
