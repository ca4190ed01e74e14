// What holds for every engine.
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { Refusal } from "@/lib/refusal";
import type { Files } from "../testFiles";
import { bearCsv, exportsOf, ghostJson, ghostPost } from "./testExports";
import { readExport } from "./testReading";

const PARAGRAPHS = ["Un café, s’il vous plaît; déjà l’été.", 'She said "no", twice.'];
const savedAs = (files: Files, save: (text: string) => string | Buffer): Files =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [path, save(String(text).replace(/^\ufeff/, ""))]));

const WAYS: Record<string, (text: string) => string | Buffer> = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "Windows' line ends": (text) => text.replaceAll("\n", "\r\n"),
  "the old Mac's line ends": (text) => text.replaceAll("\n", "\r"),
  "UTF-16": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  "Ctrl-Z at its end": (text) => `${text}\x1a`,
};

const PIECES = [
  '"',
  "\n",
  ",",
  "<",
  ">",
  "&",
  "{",
  "]",
  "\\",
  "\0",
  "null",
  "[]",
  "%",
  "\ud800",
  "</div>",
  "1e999",
  "__proto__",
];
const damage = fc.array(fc.record({ at: fc.nat(), cut: fc.nat(30), put: fc.constantFrom("", ...PIECES) }), {
  minLength: 1,
  maxLength: 3,
});

describe.each(Object.entries(exportsOf(2, PARAGRAPHS)))("%s", (engine, files) => {
  test("is recognised, and its text comes whole", async () => {
    const { source, posts } = await readExport(files);
    expect(source.engine).toBe(engine);
    const post = { text: PARAGRAPHS.join("\n\n"), isPublic: true, date: new Date("2020-03-04T10:00:00Z") };
    expect(posts).toMatchObject([
      { ...post, title: "Post 1", slug: "post-1" },
      { ...post, title: "Post 2" },
    ]);
  });

  test.each(Object.entries(WAYS))("gives the same with %s", async (_, save) => {
    const postsOf = async (given: Files) => (await readExport(given)).posts.map((post) => ({ ...post, notes: [] }));
    expect(await postsOf(savedAs(files, save))).toEqual(await postsOf(files));
  });

  test("is read or refused, however it is damaged", async () => {
    const property = fc.asyncProperty(damage, async (changes) => {
      const damaged = savedAs(files, (text) =>
        changes.reduce(
          (each, { at, cut, put }) => each.slice(0, at % text.length) + put + each.slice((at % text.length) + cut),
          text,
        ),
      );
      await readExport(damaged).catch((error) => expect(error).toBeInstanceOf(Refusal));
    });
    await fc.assert(property, { seed: 19, numRuns: 150 });
  });
});

test.each([";", "\t"])("a table with %j between its cells, under a title, gives the same", async (separator) => {
  const csv = bearCsv([{ content: "a\n\nb" }]);
  const saved = `My posts\n\n${csv.slice(1).replaceAll(",", separator).replace("True", "WAHR")}\n\n`;
  expect((await readExport({ "a.txt": saved })).posts).toEqual((await readExport({ "a.csv": csv })).posts);
});

test.each([
  ["a.json", ghostJson([ghostPost(1)]).slice(0, -40), "is cut short"],
  ["a.json", ghostJson([ghostPost(1)]).replace('"slug":', '"slug"'), "is not valid JSON at line"],
  ["a.json", ghostJson([]), "holds no posts"],
  ["a.json", '{"name": "a"}', "not an export of Ghost or WriteFreely"],
  ["a.csv", bearCsv([{ content: "a\nb" }]).slice(0, -6), "cut short"],
  ["a.csv", `${bearCsv([{}])}uid2,Half`, "Line 3 of a.csv has 2 cells"],
  ["a.csv", "a,b\n1,2", "lacks the columns"],
  ["a.csv", "email\na@example.com", "list of subscribers"],
  ["a.atom", String(exportsOf(1, ["a"]).Blogger!["feed.atom"]).slice(0, -20), "cut short"],
  ["a.html", "<!doctype html><p>Sign in", "a web page"],
])("a broken or unknown file is refused with its cause: %s, %#", async (name, content, cause) => {
  await expect(readExport({ [name]: content })).rejects.toThrow(cause);
});

test("Ghost's list of members comes by itself", async () => {
  const { source } = await readExport({ "members.csv": "id,email,subscribed_to_emails\n1,a@example.com,false\n" });
  expect(source.subscribers!.entries.get("a@example.com")).toMatchObject({ state: "unsubscribed" });
});

test("a site that keeps the export that it was made from is read as a site", async () => {
  const { posts } = await readExport({
    "old.json": ghostJson([ghostPost(1)]),
    "_posts/2020-01-01-a.md": "---\ntitle: A\n---\nb",
  });
  expect(posts.map(({ title }) => title)).toEqual(["A"]);
});
