import fc from "fast-check";
import { Parser } from "htmlparser2";
import { expect, test } from "vitest";
import { importedText } from "../wordAge";
import { SEEDED } from "../wordAge/testWriting";
import { DraftRenderer } from "./draftRenderer";
import type { RenderOptions } from "./options";
import { layOut, renderPlain } from "./render";
import { aged, MARKUP, replaceAges, withSpans } from "./testRendering";
import { plainText } from "./text";

const anyPieces = fc.array(fc.oneof({ arbitrary: fc.constantFrom(...MARKUP), weight: 2 }, fc.constant(" WORD ")), {
  maxLength: 40,
  size: "max",
});
const anyOptions = fc.constantFrom<RenderOptions>({}, { typography: "en" }, { typography: "fr" }, { typography: "zh" });

/** Checks a law on any Markdown. Each word names its own tick, in letters that the markup has too. */
function forAnyPost(law: (source: string, options: RenderOptions) => void | Promise<void>) {
  const property = fc.asyncProperty(anyPieces, anyOptions, async (pieces, options) => {
    await law(pieces.map((piece, index) => piece.replace("WORD", `x${index + 1}r`)).join("¦"), options);
  });
  return () => fc.assert(property, { ...SEEDED, numRuns: 600 });
}

const FORMULA = "∑";

/** The page's text as a script finds it, each piece with the class of the innermost span of an age. */
function textsOf(html: string): { text: string; age?: string }[] {
  const texts: { text: string; age?: string }[] = [];
  const open: { age?: string; isSkipped?: boolean }[] = [{}];
  new Parser({
    onopentag(_, attributes) {
      const { age, isSkipped } = open.at(-1)!;
      if ("data-word" in attributes && !isSkipped) texts.push({ text: FORMULA, age });
      const own = /^age(\w+)$/.exec(attributes.class ?? "")?.[1];
      open.push({
        age: own ?? age,
        isSkipped: isSkipped || "data-word" in attributes || "data-no-words" in attributes,
      });
    },
    ontext: (text) => void (open.at(-1)!.isSkipped || texts.push({ text, age: open.at(-1)!.age })),
    onclosetag: () => void open.pop(),
  }).end(html);
  return texts;
}

test(
  "taking out the spans leaves exactly the plain rendering",
  forAnyPost((source, options) => {
    expect(replaceAges(withSpans(aged(source), options))).toBe(renderPlain(aged(source).text, options));
  }),
);

test(
  "every visible letter is in a span, and each word has the age of its own source",
  forAnyPost((source, options) => {
    const html = withSpans(aged(source), options);
    for (const { text, age } of textsOf(html)) {
      if (!age) expect(text).not.toMatch(/[\p{L}\p{N}∑]/u);
      const named = /(?<=\s|^)x(\d+)r(?=\s|$)/.exec(text)?.[1];
      // Code and captions lose the spaces at their ends, which can join a word to a newer one.
      if (named && !/<\/code>|<figcaption/.test(html)) expect(age).toBe(named);
      else if (named) expect(Number(age)).toBeGreaterThanOrEqual(Number(named));
    }
  }),
);

test(
  "words are in the order of the source, and do not overlap there",
  forAnyPost((source) => {
    const { words, blocks } = layOut(aged(source));
    words.forEach(({ start, end }, index) => {
      expect(end).toBeGreaterThan(start);
      expect(start).toBeGreaterThanOrEqual(words[index - 1]?.end ?? 0);
    });
    expect(blocks.reduce((sum, block) => sum + block.words, 0)).toBe(words.length);
  }),
);

test(
  "the reading order leads a script to each word in the page",
  forAnyPost((source, options) => {
    const layout = layOut(aged(source));
    const texts = textsOf(layout.html((_, index) => `class="age${index}"`, options));
    const owners = texts.flatMap(({ text, age }) =>
      Array<string | undefined>(text.replace(/\s/g, "").length).fill(age),
    );
    const found = layout
      .readingOrder(options)
      .flatMap(({ index, length }) => Array<string>(length).fill(String(index)));
    if (layout.words.length > 0) expect(found).toEqual(owners.map((owner, unit) => owner ?? found[unit] ?? "none"));
  }),
);

test(
  "typography changes only punctuation",
  forAnyPost((source, options) => {
    const lettersOf = (html: string) => html.replace(/&quot;|[-'".«»“”‘’–—…\u00a0]/g, "");
    expect(lettersOf(withSpans(aged(source), options))).toBe(lettersOf(withSpans(aged(source))));
  }),
);

test(
  "the plain text has the letters of the page",
  forAnyPost((source, options) => {
    const { text } = aged(source);
    const page = textsOf(renderPlain(text, options))
      .map((piece) => piece.text)
      .join("");
    if (!page.includes(FORMULA)) expect(plainText(text, options).replace(/\s/g, "")).toBe(page.replace(/\s/g, ""));
  }),
);

test(
  "ids are unique, and every link that rendering adds leads to one",
  forAnyPost((source) => {
    const html = renderPlain(aged(source).text);
    const ids = Array.from(html.matchAll(/ id="([^"]*)"/g), ([, id]) => id);
    expect(new Set(ids).size).toBe(ids.length);
    for (const [, id] of html.matchAll(/(?:<li><a href="#| href="#(?=fn))([^"]+)"/g)) expect(ids).toContain(id);
  }),
);

test(
  "block by block gives what the whole does",
  forAnyPost(async (source, options) => {
    const { text } = aged(source);
    const { blocks } = await new DraftRenderer().update({ from: 0, to: 0, insert: importedText(text) }, false, options);
    expect(replaceAges(blocks.join(""))).toBe(renderPlain(text, options));
  }),
);
