// Which sentences a language tag gets.
import { TRANSLATIONS } from "./messages";
import { en } from "./messages/en";

export type Messages = typeof en;

type Tree = { readonly [key: string]: string | Tree | undefined };

function overlay(base: Tree, changes: Tree): Tree {
  const entries = Object.entries(changes).map(([key, value]) => [
    key,
    typeof value === "object" ? overlay((base[key] ?? {}) as Tree, value) : value || base[key],
  ]);
  return { ...base, ...Object.fromEntries(entries) };
}

/**
 * The messages of a tag, and the locale of their numbers and plurals. For "zh-TW", the files "zh", "zh-Hant" and
 * "zh-TW" are laid over English in that order, where they exist. With none of them, the locale is English too.
 */
export function wordingOf(tag: string, translations: Record<string, Tree> = TRANSLATIONS) {
  const given = new Intl.Locale(tag);
  const { language, script, region } = given.maximize();
  const names = [given.language, `${language}-${script}`, `${language}-${region}`];
  const files = names.map((name) => translations[name]).filter((file) => file !== undefined);
  const locale = files.length > 0 || given.language === "en" ? given.toString() : "en";
  // A page hands "story.browser" to its scripts, which format numbers themselves.
  const messages = [...files, { story: { browser: { locale } } }].reduce<Tree>(overlay, en) as Messages;
  return { locale, messages };
}
