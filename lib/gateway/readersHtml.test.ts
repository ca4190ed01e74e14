import { expect, test } from "vitest";
import { readersHtml } from "./readersHtml";

const made = (html, inserts = []) =>
  String(readersHtml(html, { nonce: "n0nce", inserts, readSheet: (path) => `/* ${path} $& */` }));

test("Next's scripts go, and ours stay", () => {
  const ours = `<script type="module" src="/_scripts/story.js"></script><script type="application/ld+json">{"a":1}</script>`;
  const theirs = `<link rel="preload" as="script" nonce="n0nce" href="/_next/a.js"/>
    <script src="/_next/b.js" async="" nonce="n0nce"></script><script nonce="n0nce">self.__next_f.push([1,"a > b"])</script>`;
  expect(made(theirs + ours).trim()).toBe(ours);
});

test("built style sheets move inside, and others stay links", () => {
  const link = (href) => `<link rel="stylesheet" href="${href}" data-precedence="next"/>`;
  expect(made(link("/_next/static/a.css") + link("/styles/sea.css"))).toBe(
    `<style>/* /_next/static/a.css $& */</style>${link("/styles/sea.css")}`,
  );
});

test("an insert is put in as it is, and is not looked at again", () => {
  const insert = "<p>$& é <!--insert 0--></p>";
  expect(made("<div><!--insert 1--></div>", ["other", insert])).toBe(`<div>${insert}</div>`);
});
