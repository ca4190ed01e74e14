import fc from "fast-check";
import { expect, test } from "vitest";
import { oldAddressKey } from "./addressKey";

test.each<[string, string[]]>([
  [
    "/2020/café",
    ["/2020/Caf%C3%A9/", "2020//cafe%cc%81.html", "/2020/café/index.html?ref=x#top", "https://a.example/2020/CAFÉ"],
  ],
  ["/?p=12", ["/?p=12", "/index.php?utm_source=x&p=12", "?%70=%31%32&b"]],
  ["/100%25", ["/100%", "/100%25/"]],
  ["/caf%25e9", ["/caf%E9"]],
  ["/", ["", "/index.html", "/?ref=x"]],
])("%s has many spellings", (key, spellings) => expect(spellings.map(oldAddressKey)).toEqual(spellings.map(() => key)));

test("what cannot be stored has no key", () => {
  for (const address of ["/a%00", "/\ud800", `/${"é".repeat(1500)}`]) expect(oldAddressKey(address)).toBeUndefined();
});

test("a key is its own key, so an export's redirects come back as they were", () => {
  const pieces = fc.constantFrom(..."/ a É %41 % %3F %2F ?p= & + # .html index index.php . %20 ％".split(" "));
  const law = fc.property(fc.array(pieces, { maxLength: 8 }), (parts) => {
    const key = oldAddressKey(parts.join(""));
    if (key) expect(oldAddressKey(key)).toBe(key);
  });
  fc.assert(law, { seed: 1, numRuns: 3000 });
});
