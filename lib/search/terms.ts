// Cuts text into the terms that search compares. It is done here, so that it depends on no locale of Postgres.
import { fold } from "../slug";

/** Stored beside the terms. Raise it with any change to the rules below. */
export const TERMS_FORMAT = 1;

const MAX_TERM_LENGTH = 40;

/** Scripts in which no space marks the end of a word. Korean has spaces, but joins particles to its words. */
const UNSPACED = ["Han", "Hiragana", "Katakana", "Hangul", "Thai", "Lao", "Khmer", "Myanmar"]
  .map((script) => `\\p{sc=${script}}`)
  .join("");
const LETTER = "[\\p{L}\\p{N}\\p{M}]";
const UNSPACED_LETTER = `[[${UNSPACED}ー]&&${LETTER}]`;
const RUN = new RegExp(`(${UNSPACED_LETTER}+)|[${LETTER}--${UNSPACED_LETTER}]+`, "gv");

/** Accents, and the vowel points of Hebrew and Arabic: people search with and without them. */
const OPTIONAL = /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670\u0640\p{DI}]/gu;

/** Upper case first, so that ß meets ss and ı meets i. A final sigma is a sigma. */
const simplified = (text: string) =>
  text.normalize("NFKD").toUpperCase().toLowerCase().replaceAll("ς", "σ").replace(OPTIONAL, "").normalize("NFC");

function termsOf(text: string, everyCharacter: boolean): string[] {
  const terms = new Set<string>();
  for (const [run, unspaced] of simplified(text).matchAll(RUN)) {
    if (!unspaced) {
      terms.add(run.slice(0, MAX_TERM_LENGTH).toWellFormed());
      continue;
    }
    let previous = "";
    for (const character of run) {
      if (previous) terms.add(previous + character);
      if (everyCharacter || character === run) terms.add(character);
      previous = character;
    }
  }
  return [...terms];
}

/** A text's words, and in scripts without spaces each character and each pair of neighbours. */
export const textTerms = (text: string) => termsOf(text, true);

/** The terms that a post must all have to match a query. */
export const queryTerms = (query: string) => termsOf(query, false);

/** The term of the posts that carry a tag. No word can spell it. */
export const tagTerm = (tag: string) => `#${fold(tag)}`;
