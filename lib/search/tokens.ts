import { simplify, simplifyEmoji } from "./spelling";

/** The smallest piece that search compares: a run of letters, an emoji, or one character of a script without spaces. */
export interface Token {
  term: string;
  kind: "word" | "character" | "emoji";
  start: number;
  end: number;
  /** Whether it goes on from the token before, as `Fi` does in `Wi-Fi`, `t` in `don't`, and `京` in `東京`. */
  tied: boolean;
}

/** Scripts in which no space marks the end of a word. Korean has spaces, but joins particles to its words. */
const UNSPACED = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{sc=${script}}`)
  .join("");
const APOSTROPHES = "'’‘`´′ʼʻʽʾʿ׳״";
const INVISIBLE = "[\\p{DI}--[\\u200b]]";
const LETTER = `[[\\p{Alphabetic}\\p{N}\\p{M}]--[${APOSTROPHES}]]`;
export const UNSPACED_LETTER = `[[${UNSPACED}ーｰ]&&[\\p{L}\\p{N}\\p{M}\\p{Radical}]]`;
const SPACED_LETTER = `[${LETTER}--${UNSPACED_LETTER}]`;
const PICTURE = "[\\p{So}\\p{Extended_Pictographic}][\\p{Emoji_Modifier}\\p{VS}\\u{e0020}-\\u{e007f}]*";

const TOKEN = new RegExp(
  [
    `(${UNSPACED_LETTER}[ﾞﾟ${INVISIBLE}]*)`,
    // The signs that end names such as C# and C++ belong to them.
    `(${SPACED_LETTER}[${SPACED_LETTER}${INVISIBLE}]*)((?<=\\p{L})(?:[#＃♯]|[+＋]{2})(?![\\p{sc=Latin}#]))?`,
    `\\p{RI}{2}|${PICTURE}(?:\\u200d${PICTURE})*`,
  ].join("|"),
  "gv",
);
const TIE = new RegExp(`^[\\-‐‑־.·${APOSTROPHES}]$`, "u");
const DECIMAL_POINT = /^\d\.\d$/;

function isTied(text: string, before: Token | undefined, kind: Token["kind"], start: number): boolean {
  if (before?.kind !== kind || kind === "emoji") return false;
  if (kind === "character") return before.end === start;
  return TIE.test(text.slice(before.end, start)) && !DECIMAL_POINT.test(text.slice(before.end - 1, start + 1));
}

/** The tokens of a text in Unicode's composed form (NFC). */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  const known = new Map<string, string>();
  for (const { 0: whole, 1: character, 2: word, 3: sign, index: start } of text.matchAll(TOKEN)) {
    let term = known.get(whole);
    if (term === undefined) {
      const letters = character ?? word;
      term = letters ? simplify(letters) + (sign ? (sign.length > 1 ? "++" : "#") : "") : simplifyEmoji(whole);
      known.set(whole, term);
    }
    const kind = character ? "character" : word ? "word" : "emoji";
    if (!term || term === "#") continue;
    tokens.push({ term, kind, start, end: start + whole.length, tied: isTied(text, tokens.at(-1), kind, start) });
  }
  return tokens;
}

/** Tokens in the groups that are tied together: `[Wi, Fi]`, `[router]`. */
export function compoundsOf(tokens: Token[]): Token[][] {
  const compounds: Token[][] = [];
  for (const token of tokens) {
    if (token.tied) compounds.at(-1)!.push(token);
    else compounds.push([token]);
  }
  return compounds;
}
