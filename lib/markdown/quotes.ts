/** A language's punctuation. `quotes` are the opening and closing mark, then those for a quote inside a quote. */
export interface Punctuation {
  quotes: readonly string[];
  /** What `--`, `---` and `...` become. */
  marks: Record<string, string>;
}

/** Languages that are not listed have the English marks. */
const QUOTES: [quotes: string | string[], languages: string][] = [
  [["«\u00a0", "\u00a0»", "“", "”"], "fr br oc"],
  ["«»‹›", "de-CH de-LI fr-CH it-CH rm gsw fa am"],
  ["„“‚‘", "de cs sk sl is lb et lt bg mk hr"],
  ["„”«»", "pl ro"],
  ["„”»«", "hu"],
  ["„”’’", "sr bs"],
  ["„“«»", "ka"],
  ["«»„“", "ru uk be ky"],
  ["«»“”", "es it ca gl eu el pt-PT sq hy kk"],
  ["«»‘’", "no nb nn"],
  ["””’’", "sv fi he"],
  ["”“’‘", "ar ur"],
  ["「」『』", "ja zh-Hant yue"],
  ["“”‘’", "es-MX es-419 es-US"],
];
const BY_LANGUAGE = new Map(QUOTES.flatMap(([quotes, tags]) => tags.split(" ").map((tag) => [tag, [...quotes]])));

const MARKS = { "--": "–", "---": "—", "...": "…" };
const ONE_DASH = { ...MARKS, "--": "—" };
const OTHER_MARKS: Record<string, Punctuation["marks"]> = {
  ru: ONE_DASH,
  uk: ONE_DASH,
  be: ONE_DASH,
  zh: { "--": "——", "---": "——", "...": "……" },
};

const known = new Map<string, Punctuation>();

function lookUp(tag: string): Punctuation {
  let locale = new Intl.Locale("en");
  try {
    locale = new Intl.Locale(tag).maximize();
  } catch {
    // Not a language tag, so English.
  }
  const { language, script, region } = locale;
  const listed = [`${language}-${region}`, `${language}-${script}`, language].find((name) => BY_LANGUAGE.has(name));
  return { quotes: BY_LANGUAGE.get(listed ?? "") ?? [..."“”‘’"], marks: OTHER_MARKS[language] ?? MARKS };
}

export const punctuationOf = (language: string): Punctuation =>
  known.get(language) ?? known.set(language, lookUp(language)).get(language)!;
