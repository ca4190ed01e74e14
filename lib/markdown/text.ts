// A post as plain text, for its several uses.
import { parseDocument } from "./document";
import { descriptionOf } from "./html";
import type { Leaf } from "./leaves";

const lines = (texts: string[]) =>
  texts
    .map((text) => text.trim())
    .filter(Boolean)
    .join("\n");

/** What a reader sees, without markup: a line for each paragraph, heading, table cell or line of code. */
export const plainText = (text: string): string => lines(parseDocument(text).leaves.map((leaf) => leaf.text));

const descriptionsIn = ({ children }: Leaf) => children.filter(({ type }) => type === "image").map(descriptionOf);

/** All that a post can be found by: its plain text, and a line for each image's description. */
export const searchText = (text: string): string =>
  lines(parseDocument(text).leaves.flatMap((leaf) => [leaf.text, ...descriptionsIn(leaf)]));

/** A leaf's text on one line, without what is struck out. */
function meant({ children }: Leaf): string {
  let [text, struck, isAfterGap] = ["", 0, false];
  for (const { type, tag, nesting, content } of children) {
    if (tag === "s") struck += nesting;
    if (struck > 0 || type === "image") isAfterGap = true;
    else if (content) {
      text = (isAfterGap && /^[.,;:!?)]/.test(content) ? text.trimEnd() : text) + content;
      isAfterGap = false;
    }
  }
  return text.replace(/\s+/g, " ").trim();
}

const ENDS_IN_MARK = /[\p{Term}…—][\p{Pe}\p{Pf}\p{Pi}"']*$/u;
/** An excerpt never needs more. */
const EXCERPT_SOURCE_LENGTH = 2000;

/** Puts blocks on one line. One that has no closing punctuation gets a mark, so that it does not run into the next. */
function runTogether(leaves: Leaf[]): string {
  let text = "";
  for (const leaf of leaves) {
    const next = meant(leaf);
    if (next) text += !text ? next : ENDS_IN_MARK.test(text.slice(-8)) ? ` ${next}` : ` · ${next}`;
    if (text.length > EXCERPT_SOURCE_LENGTH) break;
  }
  return text;
}

/**
 * The start of a post's prose on one line, to cut an excerpt from. Headings, code, tables and struck words are left
 * out. A post with no prose gives its headings and tables, or else its images' descriptions, or else its code.
 */
export function excerptText(text: string): string {
  const { leaves } = parseDocument(text);
  return (
    runTogether(leaves.filter(({ kind }) => kind === "paragraph")) ||
    runTogether(leaves.filter(({ kind }) => kind !== "code")) ||
    lines(leaves.flatMap(descriptionsIn)).replaceAll("\n", " · ") ||
    runTogether(leaves)
  );
}
