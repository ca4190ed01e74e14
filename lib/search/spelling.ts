// One spelling for what people type in several ways. It is worked out here, so that it depends on no locale of Postgres.
import anyAscii from "any-ascii";

const MAX_TERM_LENGTH = 40;

/** Accents, and the vowel points of Hebrew and Arabic: people search with and without them. */
const OPTIONAL = /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670\u0640\p{DI}]/gu;
/** Latin letters that are no plain letter with an accent, such as ł, ø, đ, þ and œ, and the digits of other scripts. */
const TRANSLITERATED = /(?!\p{ASCII})[\p{sc=Latin}\p{Nd}]/gu;
/** Arabic and Persian letters that keyboards and writers use for one another. */
const ALIKE: Record<string, string> = { ٱ: "ا", ة: "ه", ى: "ي", ی: "ي", ک: "ك" };
const HAS_ALIKE = new RegExp(`[${Object.keys(ALIKE).join("")}]`, "g");

/** Upper case first, so that ß meets ss and ı meets i. A final sigma is a sigma. */
export const withoutCaseOrAccents = (text: string) =>
  text.normalize("NFKD").toUpperCase().toLowerCase().replaceAll("ς", "σ").replace(OPTIONAL, "").normalize("NFC");

export const shortened = (term: string) => term.slice(0, MAX_TERM_LENGTH).toWellFormed();

/** A word as search compares it: `Wrocław` is `wroclaw`. Of ASCII it holds only letters and digits. */
export function simplify(word: string): string {
  if (/^[A-Za-z\d]*$/.test(word)) return word.toLowerCase().slice(0, MAX_TERM_LENGTH);
  const plain = withoutCaseOrAccents(word)
    .replace(TRANSLITERATED, (letter) => anyAscii(letter).toLowerCase())
    .replace(HAS_ALIKE, (letter) => ALIKE[letter]!);
  return shortened(plain.replace(/(?![a-z\d])[\p{ASCII}·ʼ]/gu, ""));
}

/** An emoji without its skin tone, or the mark that asks for colour. */
export const simplifyEmoji = (emoji: string) => shortened(emoji.replace(/[\p{Emoji_Modifier}\p{VS}]/gu, "") || emoji);

/** The Arabic article, alone or after "and", "so", "in", "like" or "for". It is written as part of its word. */
export const ARTICLE = "[وف]?(?:[بك]?ال|لل)";
const WITH_ARTICLE = new RegExp(`^${ARTICLE}(..+)$`);

/** A simplified word without its Arabic article, if it seems to have one. */
export const withoutArticle = (term: string) => WITH_ARTICLE.exec(term)?.[1];
