import { fold, hasDotlessI } from "../slug";

/** The term of the posts that carry a tag, in a blog of this language. No word can spell it. */
export const tagTerm = (tag: string, language?: string) => `${hasDotlessI(language) ? "@" : "#"}${fold(tag, language)}`;

/** A tag is indexed under both rules of letter case, so that a blog can change its language. */
export const tagTerms = (tag: string) => [tagTerm(tag), tagTerm(tag, "tr")];
