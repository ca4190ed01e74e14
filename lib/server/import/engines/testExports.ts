// Exports in each engine's shape, for tests and benchmarks.
import { stringify } from "csv-stringify/sync";
import type { Files } from "../testFiles";

type Fields = Record<string, unknown>;

const DATE = "2020-03-04T10:00:00.000Z";
export const escapeXml = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const csv = (rows: Fields[]) => stringify(rows, { header: true });

export const ghostPost = (number: number, fields: Fields = {}) => ({
  id: String(number).padStart(24, "a"),
  uuid: `00000000-0000-4000-8000-${String(number).padStart(12, "0")}`,
  title: `Post ${number}`,
  slug: `post-${number}`,
  html: "<p>Some words.</p>",
  type: "post",
  status: "published",
  visibility: "public",
  published_at: DATE,
  ...fields,
});
export const ghostJson = (posts: Fields[], tables: Record<string, Fields[]> = {}) =>
  JSON.stringify({ db: [{ meta: { exported_on: 1, version: "6.0.0" }, data: { posts, ...tables } }] }, null, 1);

export const substackFiles = (posts: (Fields & { html?: string })[]): Files => ({
  "posts.csv": csv(
    posts.map((fields, index) => ({
      post_id: `${index + 1}.post-${index + 1}`,
      post_date: DATE,
      is_published: "true",
      type: "newsletter",
      audience: "everyone",
      title: `Post ${index + 1}`,
      subtitle: "",
      podcast_url: "",
      ...fields,
      html: undefined,
    })),
  ),
  ...Object.fromEntries(
    posts.map(({ html = "<p>Some words.</p>" }, index) => [`posts/${index + 1}.post-${index + 1}.html`, html]),
  ),
});

export const graf = (tag: string, html: string, kind = tag) => `<${tag} class="graf graf--${kind}">${html}</${tag}>`;

export function mediumStory(
  number: number,
  body: string,
  { title = `Post ${number}`, subtitle = "", isDraft = false } = {},
) {
  const id = String(number).padStart(12, "a");
  const footer = isDraft
    ? `<p><a href="https://medium.com/p/${id}">View original.</a></p>`
    : `<a href="https://medium.com/p/${id}"><time class="dt-published" datetime="${DATE}">March 4</time></a>
       <a href="https://medium.com/@writer/post-${number}-${id}" class="p-canonical">Canonical link</a>`;
  return `<!DOCTYPE html><html><head><title>${title}</title></head><body><article class="h-entry">
<header><h1 class="p-name">${title}</h1></header><section data-field="subtitle" class="p-summary">${subtitle}</section>
<section data-field="body" class="e-content"><section class="section section--body">
<div class="section-divider"><hr class="section-divider"></div><div class="section-inner">${body}</div></section></section>
<footer>${footer}</footer></article></body></html>`;
}

export const bloggerId = (number: number) => `tag:blogger.com,1999:blog-7.post-${number}`;

/** An entry in Takeout's dialect. `more` is XML. */
export const takeoutEntry = (
  number: number,
  { type = "POST", status = "LIVE", html = "Some words.", more = "" } = {},
) => `<entry>
<id>${bloggerId(number)}</id><blogger:type>${type}</blogger:type><blogger:status>${status}</blogger:status>
<author><name>Reader ${number}</name><blogger:type>BLOGGER</blogger:type></author>
<title>Post ${number}</title><content type='html'>${escapeXml(html)}</content><published>${DATE}</published>
${more}<blogger:filename>/2020/03/post-${number}.html</blogger:filename><category/><link/><blogger:trashed/></entry>`;

export const bloggerFeed = (...entries: string[]) => `<?xml version='1.0' encoding='UTF-8'?>
<feed xmlns='http://www.w3.org/2005/Atom' xmlns:blogger='http://schemas.google.com/blogger/2018'
 xmlns:app='http://purl.org/atom/app#' xmlns:thr='http://purl.org/syndication/thread/1.0'>
<id>tag:blogger.com,1999:blog-7</id><title>Old blog</title>
${entries.join("\n")}</feed>`;

export const bearCsv = (posts: Fields[]) =>
  `\ufeff${csv(
    posts.map((fields, index) => ({
      uid: `uid${index + 1}`,
      title: `Post ${index + 1}`,
      slug: `post-${index + 1}`,
      alias: "",
      "published date": DATE,
      "all tags": "[]",
      publish: "True",
      "is page": "False",
      content: "Some words.",
      "meta description": "",
      "meta image": "",
      ...fields,
    })),
  )}`;

export const writeFreelyPost = (number: number, fields: Fields = {}) => ({
  id: `id${number}`,
  slug: `post-${number}`,
  appearance: "norm",
  created: DATE,
  title: `Post ${number}`,
  body: "Some words.",
  tags: [],
  ...fields,
});
export const writeFreelyJson = (blogs: Fields[], drafts: Fields[] = []) =>
  JSON.stringify(
    {
      username: "writer",
      has_pass: true,
      collections: blogs.map((fields) => ({
        alias: "notes",
        title: "Notes",
        public: true,
        url: "https://old.example/",
        ...fields,
      })),
      posts: drafts,
    },
    null,
    1,
  );

/** An export of each engine with `count` posts of the same `paragraphs`, which are plain text. */
export function exportsOf(count: number, paragraphs: string[]): Record<string, Files> {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  const html = paragraphs.map((text) => graf("p", escapeXml(text))).join("\n");
  const markdown = paragraphs.join("\n\n");
  const stories = numbers.map((n) => [`posts/${n}.html`, mediumStory(n, graf("h3", `Post ${n}`, "title") + html)]);
  return {
    Ghost: { "export.json": ghostJson(numbers.map((n) => ghostPost(n, { html }))) },
    Substack: substackFiles(numbers.map(() => ({ html }))),
    Medium: Object.fromEntries(stories),
    Blogger: { "feed.atom": bloggerFeed(numbers.map((n) => takeoutEntry(n, { html })).join("\n")) },
    Bear: { "export.csv": bearCsv(numbers.map(() => ({ content: markdown }))) },
    WriteFreely: {
      "export.json": writeFreelyJson([{ posts: numbers.map((n) => writeFreelyPost(n, { body: markdown })) }]),
    },
  };
}
