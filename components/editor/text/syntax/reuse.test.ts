import { Tree, TreeFragment } from "@lezer/common";
import fc from "fast-check";
import { expect, test } from "vitest";
import { postLanguage, postParser } from "./language";

function reparse(parser, { text, tree }, at, removed, insert) {
  const change = { fromA: at, toA: at + removed, fromB: at, toB: at + insert.length };
  const changed = text.slice(0, at) + insert + text.slice(at + removed);
  return {
    text: changed,
    tree: parser.parse(changed, TreeFragment.applyChanges(TreeFragment.addTree(tree), [change])),
  };
}

function nodesOf(tree) {
  const nodes = [];
  tree.iterate({ enter: ({ name, from, to }) => void nodes.push(`${name} ${from} ${to}`) });
  return nodes.join("\n");
}

const partsOf = (tree) => (tree instanceof Tree ? [tree, ...tree.children.flatMap(partsOf)] : []);
const depthOf = (tree) => 1 + Math.max(0, ...(tree.children ?? []).map(depthOf));
const open = (text) => ({ text, tree: postParser.parse(text) });

test("a post that is parsed again after edits reads as one that is parsed afresh", () => {
  const words = "Some *words* of a paragraph. ".repeat(4);
  const starts = ["", "", "# ", "- ", "1. ", "    ", "> ", "[^1]: ", "[a]: /b\n", "a | b\n- | -\n"];
  const blocks = [...starts.map((start) => start + words), `\`\`\`\n${words}\n\n\`\`\``, "$$\nx\n$$", "---"];
  const block = fc.tuple(fc.constantFrom(...blocks), fc.constantFrom("\n", "\n\n", "\n\n", "\n\n\n"));
  const edit = fc.tuple(fc.nat(1000), fc.nat(3), fc.constantFrom("", "a", "\n", "\n\n", "\n- ", "\n```\n", "    "));
  fc.assert(
    fc.property(fc.array(block, { minLength: 150, maxLength: 200 }), fc.array(edit, { minLength: 4 }), (all, edits) => {
      let post = open(all.flat().join(""));
      for (const [place, removed, insert] of edits)
        post = reparse(postLanguage.parser, post, Math.floor(((post.text.length - 3) * place) / 1000), removed, insert);
      expect(nodesOf(post.tree)).toBe(nodesOf(postParser.parse(post.text)));
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a key in a long post rebuilds little of its tree, which stays shallow", () => {
  let post = open(`${"word ".repeat(40)}\n\n`.repeat(4000));
  for (let key = 0; key < 100; key++) post = reparse(postLanguage.parser, post, (key * 104_729) % 800_000, 0, "a");
  expect(depthOf(post.tree)).toBeLessThan(16);

  const old = new Set(partsOf(post.tree));
  const rebuilt = (parser, at) =>
    partsOf(reparse(parser, post, at, 0, "a").tree).filter((part) => !old.has(part)).length;
  // Once the parser does as well by itself, reuse.ts can go.
  for (const at of [10, 400_000, 800_000])
    expect(rebuilt(postLanguage.parser, at)).toBeLessThan(rebuilt(postParser, at) / 3);
});
