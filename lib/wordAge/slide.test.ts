import { expect, test } from "vitest";
import { slide } from "./slide";

/** Slides the insertion that stands in brackets, and gives the text with the brackets where it ends up. */
function slid(marked: string): string {
  const [before, insert, after] = marked.split(/[[\]]/);
  const [from, text] = [before.length, before + insert + after];
  const [{ next }] = slide(before + after, text, [
    { old: { from, to: from }, next: { from, to: from + insert.length } },
  ]);
  return `${text.slice(0, next.from)}[${text.slice(next.from, next.to)}]${text.slice(next.to)}`;
}

test.each([
  ["The [cat sat. The ]dog ran.", "[The cat sat. ]The dog ran."],
  ["He [ran. She ]ran. So it was", "He ran.[ She ran.] So it was"],
  ["I [ran, you ]ran\nhome", "I [ran, you ]ran\nhome"],
  ["an [egg\nand an ]egg", "an egg[\nand an egg]"],
  ["an [egg\r\nand an ]egg\r\nmore", "an egg[\r\nand an egg]\r\nmore"],
])("%j is read as %j", (found, meant) => {
  expect(slid(found)).toBe(meant);
});
