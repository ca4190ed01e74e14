// CommonMark's rule for which runs of `*`, `_` and `~` open or close emphasis, with the amendment for Chinese,
// Japanese and Korean that the renderer has from markdown-it-cjk-friendly. It is for code that has no renderer at hand.
import { eastAsianWidthType } from "get-east-asian-width";

const SPACE = /^[\t-\r\p{Zs}]?$/u;
const PUNCTUATION = /[\p{P}\p{S}]/u;
const VARIATION_SELECTOR = /[\ufe00-\ufe0e]/;
/** An ideograph's variation selector, or a quotation mark in its full-width variant. */
const CJK_VARIANT = /(?:[\u{e0100}-\u{e01ef}]|[‘’“”]\ufe01)$/u;

function isCjk(character: string): boolean {
  if (character < "\u1100") return false;
  const width = eastAsianWidthType(character.codePointAt(0)!);
  if (width === "wide") return !/\p{Emoji_Presentation}/u.test(character);
  return width === "fullwidth" || width === "halfwidth" || /\p{sc=Hangul}/u.test(character);
}

/** How much text on each side `flanking` needs, in UTF-16 units. */
export const FLANK_LENGTH = 3;

/** What a run of `sign` can do between these texts. In `**「大事」**です`, the second run closes. */
export function flanking(before: string, sign: string, after: string): { opens: boolean; closes: boolean } {
  const [previous = "", earlier = ""] = Array.from(before.slice(-FLANK_LENGTH)).reverse();
  const last = VARIATION_SELECTOR.test(previous) && !SPACE.test(earlier) ? earlier : previous;
  const [next = ""] = after.slice(0, 2);
  if (SPACE.test(last) || SPACE.test(next)) return { opens: !SPACE.test(next), closes: !SPACE.test(last) };
  const [followsSign, precedesSign] = [PUNCTUATION.test(last), PUNCTUATION.test(next)];
  if (sign === "_") return { opens: followsSign, closes: precedesSign };
  const touchesCjk = isCjk(last) || isCjk(next) || CJK_VARIANT.test(before.slice(-FLANK_LENGTH));
  return { opens: followsSign || !precedesSign || touchesCjk, closes: precedesSign || !followsSign || touchesCjk };
}
