import { destination } from "@/lib/htmlToMarkdown/escape";
import { LIMITS } from "@/lib/limits";
import { tooLarge } from "@/lib/refusal";
import { withPlainLineEnds } from "../files/text";
import { INLINE_IMAGE } from "../images";
import { shelveCode } from "../markdown/code";
import { convertHtml } from "../markdown/html";
import { Shelf } from "../shelf";
import type { PostContext } from "../source";
import { imageAddress, linkAddress, type OldSite } from "./oldSite";

const FORMULA = /\$\$[^$]+\$\$|(?<![\\$])\$(?!\s)[^$\n]+(?<![\s\\])\$(?!\d)/g;
/** A whole address or a path from the root: that of a link or an image, or of a definition. */
const ADDRESS =
  /(?<=\]\(|^ {0,3}\[[^^[\]\n][^[\]\n]{0,200}\]: )(?:https?:|data:|\/)(?:[^\s()\\]|\([^\s()]{0,200}\))*/gm;

/** Rewrites what an engine's Markdown has and ours has not. Code and formulas are out of the text meanwhile. */
export type Dialect = (text: string) => string;

/** The Markdown here of a post in another engine's Markdown, with its HTML converted and its links leading here. */
export async function fromMarkdown(
  markdown: string,
  site: OldSite,
  context: PostContext,
  dialect: Dialect = (text) => text,
): Promise<string> {
  if (markdown.replace(INLINE_IMAGE, "").length > LIMITS.postCharacters)
    throw tooLarge(`The post is longer than the limit of ${LIMITS.postCharacters.toLocaleString("en")} characters.`);
  const shelf = new Shelf();
  const source = Shelf.clean(withPlainLineEnds(markdown));
  const prose = shelveCode(source, shelf).replace(FORMULA, (formula) => shelf.put(formula));
  const text = convertHtml(dialect(prose), shelf, context.note);

  const addresses = new Map<string, string>();
  for (const [written] of text.matchAll(ADDRESS)) {
    if (addresses.has(written)) continue;
    const linked = linkAddress(written, site, context);
    const address = linked === written ? await imageAddress(written, site, context) : linked;
    addresses.set(written, address === written ? written : destination(address));
  }
  const linked = text.replace(ADDRESS, (written) => addresses.get(written)!);
  // What was taken out leaves blank lines behind.
  return shelf
    .restore(linked.replace(/\n{3,}/g, "\n\n"))
    .replace(/^\n+/, "")
    .trimEnd();
}
