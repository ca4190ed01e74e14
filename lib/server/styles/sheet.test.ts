import { parse } from "postcss";
import { expect, test } from "vitest";
import { lightPalette } from "./palette";
import { confined, isStyleName, readSheet, withPaper } from "./sheet";

const CSS = '.age1::after {\n  content: "é";\n}\n';

test.each([
  ["UTF-8", Buffer.from(CSS)],
  ["UTF-8 with a mark and Windows line ends", Buffer.from(`\ufeff${CSS.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", Buffer.from(`\ufeff${CSS}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\ufeff${CSS}`, "utf16le").swap16()],
  ["Latin-1", Buffer.from(`@charset "iso-8859-1";${CSS}`, "latin1")],
])("a sheet saved as %s reads the same", (_, bytes) => {
  expect(readSheet(bytes)).toBe(CSS);
});

test.each(["", "Just words", "\0{}", "/* a { } */"])("%j is refused as no style sheet", (text) => {
  expect(() => readSheet(Buffer.from(text))).toThrow("not a style sheet");
});

test("a name cannot leave its folder or its selector", () => {
  expect(["night sky", "墨", "v1.2"].every(isStyleName)).toBe(true);
  expect(["", "../x", "a/b", ".hidden", 'a"]', "x".repeat(61)].filter(isStyleName)).toEqual([]);
});

test("only a sheet with no thought of dark mode keeps its paper light", () => {
  expect(withPaper(".age1 { color: #000 }")).toContain("only light");
  for (const css of [".age1 { color: light-dark(#000, #fff) }", "h1 { font-style: italic }"])
    expect(withPaper(css)).toBe(css);
});

test("a palette has the plain colours of light mode and nothing else", () => {
  const css = `@import "x.css"; /* .age9 { color: red } */
    :root { --paper: #fffbd6; --ink: var(--other) }
    .prose .age1, span.age2 { background-color: blue; color: rgb(1 2 3) !important }
    .age3 { color: "</style>" }
    @media (prefers-color-scheme: dark) { :root { --paper: #000 } .age1 { color: #fff } }
    .age26{COLOR:hotpink}`;
  expect(lightPalette(css)).toMatchObject({
    paper: "#fffbd6",
    ink: "#22211f",
    rules: ".age1,.age2{color:rgb(1 2 3)}.age26{color:hotpink}",
  });
});

test("comments and strings are not taken for rules", () => {
  expect(withPaper("/* no color-scheme here */ .age1 { color: #000 }")).toContain("only light");
  expect(withPaper('/* .age1 */ p::after { content: ".age2" }')).not.toContain("only light");
  expect(lightPalette('p::after { content: "{" } .age1 { color: red; color: blue }').rules).toBe(".age1{color:blue}");
});

test("a sheet with a slip in it is read as far as a browser would read it", () => {
  const css = readSheet(Buffer.from(".age1 { color: red; oops } .age2 { color: blue /* unclosed"));
  expect(lightPalette(css).rules).toBe(".age1{color:red}.age2{color:blue}");
  expect(parse(withPaper(css).replace("oops", "")).last).toMatchObject({ name: "media" });
});

test("a confined sheet has its element stand for the page, and cannot reach out of it", () => {
  const css = `@font-face { font-family: body }
    html body, :root:root, body.wide > p, .body, [title=" body "] { grid-area: body ; } } h1 { color: red }`;
  const [fontFace, scope, ...others] = parse(confined(css, "ink")).nodes;
  expect([String(fontFace), others]).toEqual(["@font-face { font-family: body }", []]);
  expect(scope).toMatchObject({
    selector: '[data-style="ink"]',
    nodes: [{ selector: '&, &, &.wide > p, .body, [title=" body "]', nodes: [{ value: "body" }] }, { selector: "h1" }],
  });
});
