import fc from "fast-check";
import MarkdownIt from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { expect, test } from "vitest";
import { postParser } from "./language";

function count(text, name) {
  let found = 0;
  postParser.parse(text).iterate({ enter: (node) => void (found += Number(node.name === name)) });
  return found;
}

test("the editor finds emphasis where the renderer does", () => {
  const renderer = new MarkdownIt().use(cjkFriendly);
  const letters = [..."a1 .(“”「」。：大で한ｱ𠮷😀€\u3000", "葛\u{e0100}", "”\ufe01", "。\ufe00", "!\ufe0e"];
  const side = fc.array(fc.constantFrom(...letters), { maxLength: 2 }).map((some) => some.join(""));
  const marks = fc.constantFrom(
    ["**", "StrongEmphasis", "<strong>"],
    ["__", "StrongEmphasis", "<strong>"],
    ["*", "Emphasis", "<em>"],
    ["~~", "Strikethrough", "<s>"],
  );
  fc.assert(
    fc.property(side, side, side, side, marks, (before, first, last, after, [mark, name, tag]) => {
      const text = `x${before}${mark}${first}x${last}${mark}${after}`;
      expect(count(text, name), text).toBe(renderer.render(text).split(tag).length - 1);
    }),
    { seed: 1, numRuns: 3000 },
  );
});
