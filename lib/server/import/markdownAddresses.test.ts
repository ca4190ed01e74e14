import fc from "fast-check";
import { expect, test } from "vitest";
import { findAddresses } from "./markdownAddresses";

const found = (text: string) => findAddresses(text, () => true).map(({ use, address }) => `${use} ${address}`);

test.each<[string, string[]]>([
  ['![a](/a.png "Caption") and [b](</b c>)', ["image /a.png", "link /b c"]],
  ["[![a](/small.png)](/large.png)", ["image /small.png", "enlargement /large.png"]],
  ["![a][one] [b]\n\n[one]: /a.png\n[b]: /b_\\(1\\)\n[unused]: /c", ["image /a.png", "link /b_(1)"]],
  ["`![a](/a.png)`\n\n```\n[b](/b) https://c.example/\n```\n\n    [d](/d)\n\n\\[e](/e)", []],
  ["See https://a.example/x. Or <https://b.example/>", ["bare https://a.example/x", "bare https://b.example/"]],
  ["[https://a.example/x](https://a.example/x)", ["link https://a.example/x"]],
  ["Note[^1]\n\n[^1]: [a](/a?b=1&amp;c=2)\n\n| x |\n|---|\n| ![b](/b) |", ["image /b", "link /a?b=1&c=2"]],
])("the addresses in %j", (text, expected) => expect(found(text).sort()).toEqual(expected.sort()));

test("what is found lies in order, apart, and where it was written", () => {
  const pieces = fc.constantFrom(..."![ [ ]( ) ] : < > ` \\ /a https://b.example/c".split(" "), "\n", "\n\n", " ");
  const texts = fc.array(pieces, { maxLength: 30 }).map((parts) => parts.join(""));
  const law = fc.property(texts, (text) => {
    findAddresses(text, () => true).forEach(({ from, to, address }, index, all) => {
      expect(from).toBeGreaterThanOrEqual(all[index - 1]?.to ?? 0);
      expect(text.slice(from, to).replaceAll("\\", "")).toContain(address.replaceAll("\\", ""));
    });
  });
  fc.assert(law, { seed: 1, numRuns: 500 });
});
