// What readers see and are mailed, in a blog's language.
import { createTranslator } from "use-intl/core";
import { blog } from "./parts/blog";
import { comments } from "./parts/comments";

const messages = { blog, comments };

/** Gives the sentence of a key, such as "blog.skip", with its placeholders filled in. */
export const translator = (_language: string) => createTranslator({ locale: "en", messages });
export type Translator = ReturnType<typeof translator>;

const RIGHT_TO_LEFT = new Set(["Adlm", "Arab", "Hebr", "Nkoo", "Rohg", "Syrc", "Thaa"]);

export const directionOf = (language: string) =>
  RIGHT_TO_LEFT.has(new Intl.Locale(language).maximize().script ?? "") ? "rtl" : "ltr";
