import { htmlToMarkdown } from "@/lib/htmlToMarkdown/htmlToMarkdown";
import { parseHtml, textOf } from "@/lib/htmlToMarkdown/tree";
import { tooLarge } from "@/lib/refusal";
import { INLINE_IMAGE } from "../images";
import { expandTags } from "../pairedTags";
import { Shelf } from "../shelf";
import type { PostContext } from "../source";
import { expandBlocks, hasBlocks } from "./blocks";
import { type Item, valueOf } from "./items";
import { type Library, linkParagraph, metaOf } from "./library";
import { expandCode, expandShortcodes, shelveVerbatim } from "./shortcodes";

/** Room for a post of the greatest length with three times as much markup. */
const MAX_HTML = 4_000_000;
const LINK = /<(\/)?(a)(\s[^<>]*)?>/gi;
const BLOCK_TAGS =
  "p|div|h[1-6]|ul|ol|li|dl|dt|dd|table|thead|tbody|tfoot|tr|td|th|caption|blockquote|figure|figcaption|hr";
const TAG_OR_LINE_ENDS = new RegExp(
  `(<(?:br|/?(?:${BLOCK_TAGS}))(?=[\\s/>])[^<>]*>)([ \\t]*\\n)?|<[a-z][^<>]*>|\\n`,
  "gi",
);

/** A classic post has no paragraphs: WordPress makes them from its line ends when it shows the post. */
function withBreaks(html: string): string {
  const linked = html.replace(/^[ \t]*(https?:\/\/[^\s<>"]+)[ \t]*$/gm, (_, address) =>
    linkParagraph(plainText(address)),
  );
  return linked.replace(TAG_OR_LINE_ENDS, (found, tag) => tag ?? (found === "\n" ? "<br>" : found));
}

/** WordPress keeps titles, tags and names as HTML. Only tags that a title can have count as markup: "Vec<T>" is text. */
export function plainText(html: string): string {
  const text = html
    .slice(0, MAX_HTML)
    .replace(/<\/?(?:a|b|i|u|s|em|strong|span|code|sup|sub|small|del|cite)(?:\s[^<>]*)?>/g, "")
    .replace(/<br\s*\/?>/gi, " ");
  return parseHtml(text.replaceAll("<", "&lt;")).map(textOf).join("").trim();
}

/** Comments here are plain text, so a link is followed by its address. */
export function commentText(html: string): string {
  const spelledOut = expandTags(html.slice(0, MAX_HTML), LINK, ({ named, inner }) => {
    const address = named.get("href");
    return inner && address && !inner.source.includes(address) ? `${inner.source} (${address})` : inner?.source;
  });
  const lines = spelledOut
    .replace(/<br\s*\/?>\n?/gi, "\n")
    .replace(/<\/?(?:p|blockquote|pre|ul|ol|li|div)(?:\s[^<>]*)?>/gi, "\n\n");
  return plainText(lines).replace(/\n{3,}/g, "\n\n");
}

/** An address as posts are looked up by it: the same with either scheme, with "www." or without, and with a last slash. */
export const lookupForm = (address: string) =>
  address
    .replace(/^https?:\/\/(www\.)?|#.*/gi, "")
    .replace(/\/$/, "")
    .toLowerCase();

async function withImagesStored(html: string, { images, note }: PostContext): Promise<string> {
  const addresses: string[] = [];
  for (const [inline] of html.matchAll(INLINE_IMAGE)) addresses.push((await images.add(inline, note)) ?? "");
  let next = 0;
  return html.replace(INLINE_IMAGE, () => addresses[next++]!);
}

/** The Markdown of a classic or block post. */
export async function markdownOf(item: Item, library: Library, context: PostContext): Promise<string> {
  let length = 0;
  function spend(html: string): string {
    if ((length += html.length) <= MAX_HTML) return html;
    throw tooLarge(`The post has more than the limit of ${MAX_HTML.toLocaleString("en")} characters of HTML.`);
  }
  const content = spend(await withImagesStored(Shelf.clean(valueOf(item, "content:encoded")), context));
  const blockContext = { library, note: context.note, spend, footnotes: metaOf(item, "footnotes") };
  const shelf = new Shelf();
  let html = expandBlocks(content, blockContext);
  html = shelveVerbatim(html, shelf, !hasBlocks(content));
  html = expandCode(html, shelf);
  html = expandShortcodes(html, valueOf(item, "wp:post_id"), blockContext);
  html = shelf.restore(hasBlocks(content) ? html : withBreaks(html));
  if (/<(script|form)[\s>]/i.test(html)) context.note("Scripts and forms were left out.");

  const featured = metaOf(item, "_thumbnail_id");
  const stem = library.urlOf(featured)?.replace(/(-scaled)?\.\w+$/, "");
  if (stem && !html.includes(stem)) html = library.figure(featured) + html;

  const base = valueOf(item, "link");
  function address(written: string): string {
    if (/^\/images\/[\da-f]{32}$/.test(written) || !URL.canParse(written, base || undefined)) return written;
    const absolute = URL.canParse(written) ? written : new URL(written, base).href;
    return context.linkTo(lookupForm(absolute)) ?? absolute;
  }
  const markdown = htmlToMarkdown(html, { address });
  if (/!\[[^[\]]*\]\(https?:/.test(markdown))
    context.note("Images still load from where they were. Keep that site up, or add them again in the editor.");
  return markdown;
}
