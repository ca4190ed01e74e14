// What the settings page offers, as [value, label]. A blog's present value is always among them.

const LETTERS = "abcdefghijklmnopqrstuvwxyz".split("");
const VARIANTS = ["en-AU", "en-CA", "en-GB", "es-419", "fil", "fr-CA", "pt-PT", "yue", "zh-Hant"];
const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
const LANGUAGES = Intl.DateTimeFormat.supportedLocalesOf([...codes, ...VARIANTS]);

const languageNames = new Intl.DisplayNames("en", { type: "language", languageDisplay: "standard" });

export const languageChoices = (current: string) =>
  [...new Set([current, ...LANGUAGES])]
    .map((code) => [code, languageNames.of(code) ?? code] as const)
    .sort(([, a], [, b]) => a.localeCompare(b, "en"));

export const timeZoneChoices = (current: string) =>
  [...new Set([current, "UTC", ...Intl.supportedValuesOf("timeZone")])]
    .sort()
    .map((zone) => [zone, zone.replaceAll("_", " ")] as const);
