// Nothing inside markdown-it is replaced: all that we add are rules, by its plugin interface. But budget.ts and the
// offsets in tokens.ts count on how it calls those rules, which it does not promise. An upgrade that changes that fails here.
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { markdown } from "./parser";

test("none of markdown-it's methods is replaced", () => {
  const plain = new MarkdownIt();
  for (const part of ["core", "block", "inline"] as const)
    expect(Object.keys(markdown[part])).toEqual(Object.keys(plain[part]));
  expect([markdown.core.State, markdown.block.State]).toEqual([plain.core.State, plain.block.State]);
});

test("the rules that charge the budget run before all others", () => {
  expect([markdown.block, markdown.inline].map(({ ruler }) => ruler.getRules("")[0]!.name)).toEqual([
    "chargeBlock",
    "chargeInline",
  ]);
});

/** What a rule that runs first sees each time it is called. */
function callsOn(source: string): string[] {
  const [parser, calls] = [new MarkdownIt(), [] as string[]];
  parser.inline.ruler.before("text", "spy", ({ src, pos, level, tokens }, isLookahead) => {
    calls.push(`${src.slice(pos)} ${isLookahead ? `looking ${level}` : (tokens.at(-1)?.type ?? "start")}`);
    return false;
  });
  parser.parseInline(source, {});
  return calls;
}

test("while brackets look ahead, the level counts them", () =>
  expect(callsOn("[[a")).toEqual(expect.arrayContaining(["[a looking 1", "a looking 2"])));

test("an image's description is parsed from its own start", () => expect(callsOn("![a](b)")).toContain("a start"));

test("a rule runs just after a link or an image", () =>
  expect(callsOn("[a](b)c![d](e)f")).toEqual(expect.arrayContaining(["c![d](e)f link_close", "f image"])));

test("inline tokens have no map, so it is free to hold an offset", () => {
  const [inline] = new MarkdownIt({ linkify: true }).parseInline("*a* [b](c) ![d](e) `f` https://g.example  \nh", {});
  expect(inline!.children!.filter(({ map }) => map)).toEqual([]);
});
