import { destination } from "@/lib/htmlToMarkdown/escape";
import { LIMITS } from "@/lib/limits";
import { tooLarge } from "@/lib/refusal";
import { withPlainLineEnds } from "../files/text";
import { INLINE_IMAGE } from "../images";
import { protectCode } from "../markdown/text/code";
import { protectFormulas } from "../markdown/text/formulas";
import { convertHtml } from "../markdown/text/html";
import { Placeholders } from "../placeholders";
import type { PostContext } from "../source";
import { imageAddress, linkAddress, type OldSite } from "./oldSite";

/** A whole address or a path from the root: that of a link or an image, or of a definition. */
const ADDRESS =
  /(?<=\]\(|^ {0,3}\[[^^[\]\n][^[\]\n]{0,200}\]: )(?:https?:|data:|\/)(?:[^\s()\\]|\([^\s()]{0,200}\))*/gm;

/** Rewrites what an engine's Markdown has and ours has not. Code is out of the text meanwhile. */
export interface Dialect {
  formulas?(text: string): string;
  /** The formulas are out of the text too. */
  prose(text: string): string;
}

/** The Markdown here of a post in another engine's Markdown, with its HTML converted and its links leading here. */
export async function fromMarkdown(
  markdown: string,
  site: OldSite,
  context: PostContext,
  dialect: Dialect = { prose: (text) => text },
): Promise<string> {
  if (markdown.replace(INLINE_IMAGE, "").length > LIMITS.postCharacters)
    throw tooLarge(`The post is longer than the limit of ${LIMITS.postCharacters.toLocaleString("en")} characters.`);
  const placeholders = new Placeholders();
  let text = protectCode(Placeholders.clean(withPlainLineEnds(markdown)), placeholders);
  text = protectFormulas(dialect.formulas?.(text) ?? text, { name: "Markdown" }, placeholders);
  text = convertHtml(dialect.prose(text), placeholders, context.note);

  const addresses = new Map<string, string>();
  for (const [written] of text.matchAll(ADDRESS)) {
    if (addresses.has(written)) continue;
    const linked = linkAddress(written, site, context);
    const address = linked === written ? await imageAddress(written, site, context) : linked;
    addresses.set(written, address === written ? written : destination(address));
  }
  const linked = text.replace(ADDRESS, (written) => addresses.get(written)!);
  // What was taken out leaves blank lines behind.
  return placeholders
    .restore(linked.replace(/\n{3,}/g, "\n\n"))
    .replace(/^\n+/, "")
    .trimEnd();
}
