// The additions to CommonMark, by example. laws.test.ts tries them in random mixtures.
import { describe, expect, test } from "vitest";
import { renderPlain } from "./render";
import { shown, tidy } from "./testRendering";
import { excerptText, plainText, searchText } from "./text";
import { playerOf } from "./players";

const html = (source: string) => tidy(renderPlain(source));
/** The text of the page, with a bar for each item of a list. */
const pageText = (source: string) =>
  renderPlain(source)
    .replaceAll("<li", "|<")
    .replace(/<[^>]*>|\ufe0e/g, "")
    .replace(/\s+/g, " ")
    .trim();

describe("footnotes", () => {
  test.each([
    ["A[^1]\n\n[^1]: Wikipedia", "A1 |Wikipedia ↩"],
    ["[^a]: first\n[^B]: second\n\nx[^b] y[^a] z[^b]", "x1 y2 z1 |second ↩ ↩2 |first ↩"],
    ["x[^a] y[^c]\n\n[^a]: see[^b]\n[^b]: inner[^a]\n[^c]: c", "x1 y2 |see3 ↩ ↩2 |c ↩ |inner1 ↩"],
    ["x[^a]\n\n[^a]: one\nlazy\n\n    two\n\nbody", "x1 body |one lazy two ↩"],
    ["x[^none] `[^a]` [in[^a]](/x)\n\n[^a]: unused", "x[^none] [^a] in[^a] |unused"],
    ["x[^a]\n\n[^a]: one\n[^a]: again", "x1 |one ↩ |again"],
    ["x[^a][^b]\n\n[^a]: a\n[^b]: b", "x1,2 |a ↩ |b ↩"],
    ["Wow![^a]\n\n[^a]:\n    below", "Wow!1 |below ↩"],
  ])("%j reads %j", (source, text) => expect(pageText(source)).toBe(text));

  test("have their own ages, and a mark renews no word", () => {
    const page = shown("[^word]: ¦word ¦note\n\n¦text¦[^word] ¦word");
    expect(page).toMatch(/^<p>\{4:text\}<sup.*<\/sup> \{6:word\}<\/p>.*\{2:word\} \{3:note\}/s);
  });

  test("are searched, and are not in the excerpt", () => {
    const source = "[^1]: Note.\n\nText.[^1] More\nof it.";
    expect([searchText(source), excerptText(source)]).toEqual(["Text. More of it.\nNote.", "Text. More of it."]);
  });

  test("lead to the post's page from a feed", () => {
    const feed = renderPlain("A[^1]\n\n[^1]: B", { base: "https://a.test/p" });
    expect(feed.match(/https[^"]*|style/g)).toEqual(["https://a.test/p#fn:1", "https://a.test/p#fnref:1"]);
  });
});

describe("figures", () => {
  test.each([
    [
      '![cat](cat "¦cat *¦on* \\"¦[a](/a) ¦a")',
      '<img src="cat" alt="cat"><figcaption>{2:cat} <em>{3:on}</em> {4:&quot;}<a href="/a">{4:a}</a> {5:a}</figcaption>',
    ],
    ["[![a](a '¦a ¦$a$')](/a)", '<a href="/a"><img src="a" alt="a"></a><figcaption>{2:a} {3:⟨a⟩}</figcaption>'],
    ["![a](a)\n*¦a*", '<img src="a" alt="a"><figcaption>{2:a}</figcaption>'],
  ])("%j", (source, inside) => expect(shown(source)).toBe(`<figure>${inside}</figure>`));

  test.each(["![a](a)", 'x ![a](a "t")', "![a](a)\n*b* and *c*", "![a]\n\n[a]: a 't'"])("%j is none", (source) => {
    expect(html(source)).toMatch(/^<p>/);
  });
});

describe("callouts", () => {
  test.each([
    ["> [!note]\n> ¦note", 'note">\n<p class="callout-title" data-no-words><strong>Note</strong></p>\n<p>{2:note}</p>'],
    ["> [!TIP] ¦TIP\n>\n> ¦b", 'tip">\n<p class="callout-title"><strong>{2:TIP}</strong></p>\n<p>{3:b}</p>'],
  ])("%j", (source, inside) => {
    expect(shown(source).replace("\n\n", "\n")).toBe(`<blockquote class="callout callout-${inside}\n</blockquote>`);
  });

  test.each(["> [!OTHER]", "> a\n> [!NOTE]", "> \\[!NOTE]", "[!NOTE]"])("%j is none", (source) => {
    expect(html(source)).toContain("[!");
  });
});

test("the table of contents nests the headings, once, without their links and marks", () => {
  const page = html("[TOC]\n\n### a\n## [b](/x)[^1] {#own}\n#### *c*\n### d\n## b\n> # quoted\n\n[[toc]]\n\n[^1]: n");
  expect(page.match(/<nav/g)).toHaveLength(1);
  expect(/<ul>.*<\/ul>/s.exec(page)![0].replace(/\n|<\/a>|<\/?li>/g, "")).toBe(
    '<ul><a href="#a">a<a href="#own">b<ul><a href="#c"><em>c</em><a href="#d">d</ul><a href="#b">b</ul>',
  );
});

test("a table whose header is empty shows none", () => {
  expect(shown("| | |\n|-|-|\n| ¦a | ¦b |").replaceAll("\n", "")).toBe(
    "<table><tbody><tr><td>{2:a}</td><td>{3:b}</td></tr></tbody></table>",
  );
  expect(html("| | a |\n|-|-|")).toContain("<thead>");
});

describe("HTML", () => {
  test.each([
    ["H<SUB>¦2</sub>O ¦b<br/>¦r", "<p>{2:H}<sub>{2:2}</sub>{2:O} {3:b}<br>\n{4:r}</p>"],
    ["<kbd>¦k</kbd> <mark>*¦m*</mark>", "<p><kbd>{2:k}</kbd> <mark><em>{3:m}</em></mark></p>"],
    [
      "<details>\n<summary>¦s</summary>\n\n- ¦d\n</details>\n¦s",
      "<details>\n<summary>{2:s}</summary>\n<ul>\n<li>{3:d}</li>\n</ul>\n</details>\n<p>{4:s}</p>",
    ],
    ["<details><summary>\n¦s\n</summary>¦s</details>", "<details>\n<summary>{2:s}</summary>\n<p>{3:s}</p>\n</details>"],
  ])("%j", (source, page) => expect(shown(source)).toBe(page));

  test.each([
    "<sup>open",
    "shut</sup>",
    "*<sup>a*</sup>",
    '<mark class="x">a</mark>',
    "<br onload=x>",
    "<details open>\n\na\n\n</details>",
    "<details>\n\n> </details>",
    "<summary>a</summary>",
    "\\<kbd>a\\</kbd>",
  ])("%j stays text", (source) => expect(html(source)).not.toMatch(/<\/?(?:sup|mark|br|details|summary|kbd)/));
});

describe("videos", () => {
  const [ID, YOUTUBE] = ["aqz-KE-bpKQ", "https://www.youtube-nocookie.com/embed/aqz-KE-bpKQ?autoplay=1"];
  test.each([
    [`https://www.youtube.com/watch?list=x&v=${ID}`, YOUTUBE],
    [`https://youtu.be/${ID}?t=1m30s`, `${YOUTUBE}&start=90`],
    [`http://m.youtube.com/shorts/${ID}/`, YOUTUBE],
    ["https://vimeo.com/1084537/ab12#t=5s", "https://player.vimeo.com/video/1084537?autoplay=1&dnt=1&h=ab12#t=5s"],
    [`https://youtube.com.example.com/watch?v=${ID}`, undefined],
    ["https://www.youtube.com/watch?v=../../../x", undefined],
    ["https://vimeo.com/about", undefined],
  ])("%s plays at %s", (address, player) => expect(playerOf(address)).toBe(player));

  test("only an address alone on its line is one, and it stays a link", () => {
    const address = `https://youtu.be/${ID}`;
    expect(html(`See:\n${address}`)).toContain(
      `<a href="${address}" class="video" data-player="${YOUTUBE}">${address}</a>`,
    );
    for (const source of [`See ${address}`, `- ${address}`, `[a](${address})`])
      expect(html(source)).not.toContain("video");
    expect([excerptText(`${address}\n\nWords.`), plainText(address)]).toEqual(["Words.", address]);
  });
});
