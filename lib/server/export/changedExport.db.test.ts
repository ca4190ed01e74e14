// An export that was edited or damaged before it is imported.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Refusal } from "@/lib/refusal";
import { decodeAges, wordsOf } from "@/lib/wordAge";
import { zipOf } from "../import/testFiles";
import { imported, newHome } from "../import/testImport";
import { exportOf, livedInHome, unzip, writePost } from "./testExports";

test("seeded damage to an export gives a report or a refusal, and never a crash", async () => {
  const { home } = await livedInHome();
  const files = await unzip(await exportOf(home));
  const texts = Object.keys(files).filter((path) => /\.(md|json)$/.test(path) && path !== "account.json");
  const inserts = ["", "null", "-1", "99999999999", "0", '"', "[]", "{}", "\\u0000", "\\ud800", "\n---\n", "true"];
  const damage = fc.tuple(fc.constantFrom(...texts), fc.nat(), fc.constantFrom(...inserts));
  for (const [path, place, insert] of fc.sample(damage, { seed: 1, numRuns: 30 })) {
    const pieces = String(files[path]).split(/([\w.-]+)/);
    pieces[place % pieces.length] = insert;
    const outcome = await imported("export.zip", await zipOf({ ...files, [path]: pieces.join("") })).catch(
      (error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)),
    );
    // The published post may have become a draft, but the draft is never published.
    expect(outcome?.report.published ?? 0).toBeLessThanOrEqual(1);
  }
});

/** An export of one published post, with its files changed. */
async function changedExport(change: (path: string, content: string) => string | undefined) {
  const home = await newHome();
  const post = await writePost(home, "Title");
  await post.edit(0, 0, "One two three", 9);
  await post.publish();
  const files = Object.entries(await unzip(await exportOf(home))).map(([path, content]) => [
    `folder/${path}`,
    change(path, String(content)),
  ]);
  return imported("export.zip", await zipOf(Object.fromEntries(files.filter(([, content]) => content))));
}

const knownAges = ({ text, ages }: { text: string; ages: Uint8Array }) =>
  wordsOf(decodeAges(text, ages)).map((word) => word.bornAt !== null);

test("Markdown that was edited after the export wins, and only the changed words lose their age", async () => {
  const { post } = await changedExport((path, content) =>
    (path.endsWith(".md") ? content.replace(" two", " 2 and") : content).replaceAll("\n", "\r\n"),
  );
  expect(post.publication!.text).toBe("One 2 and three");
  expect(knownAges(post.publication!)).toEqual([true, false, false, true]);
});

test("a post without its history comes in with words of unknown age", async () => {
  const { post } = await changedExport((path, content) => (path.startsWith("history") ? undefined : content));
  expect(knownAges(post.publication!)).toEqual([false, false, false]);
});

test.each([
  [",0,0,", ",5,9,", "out of range"],
  [/^\[\d+/m, "[99999999999999", "dated in the future"],
  ["One", "\\u0000ne", "U+0000"],
  ['"typed"]\n', '"dictated"]\n', "does not follow the export format"],
  ['"changes":1', '"changes":7', "fewer changes"],
  ["{", "", "not valid JSON"],
])("a history with %s made %s is refused", async (old, made, cause) => {
  await expect(
    changedExport((path, content) => (path.startsWith("history") ? content.replace(old, made) : content)),
  ).rejects.toThrow(cause);
});
