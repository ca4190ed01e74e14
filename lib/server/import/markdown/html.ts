// A post here shows most HTML as text, so the HTML in a Markdown file is turned into Markdown too.
import { htmlToMarkdown } from "@/lib/htmlToMarkdown/htmlToMarkdown";
import { expandTags } from "../pairedTags";
import type { Shelf } from "../shelf";
import type { PostContext } from "../source";
import { type Block, blocksOf, replaceBlocks, shelveCode } from "./code";

const INLINE =
  "a b strong i em cite dfn var s strike del ins u mark small big font span abbr acronym q code kbd samp tt sup sub time center p div iframe video audio picture script style";
const INLINE_TAG = new RegExp(`(?<!\\\\)<(/)?(${INLINE.replaceAll(" ", "|")}|img|br|wbr)(?=[\\s/>])()[^<>]*>`, "gi");
/** Elements that make sense only whole, though Markdown ends their block at the first blank line. */
const WHOLE = /^\s*<(table|ul|ol|dl|blockquote|figure|video|picture|svg|form)[\s>]/i;
const KNOWN_START = /^\s*<(\/?(?:[a-z][a-z\d]*)[\s/>]|!--)/;

/** Stands for `<br>` until it is known what kind of line holds it. */
const BREAK = "\ufdd2";

/** A hard break, or a space in a heading or a row of a table, which cannot be broken. */
function withBreaks(line: string): string {
  if (!line.includes(BREAK)) return line;
  if (/^\s*[|#]/.test(line)) return line.replaceAll(BREAK, " ");
  return line.replace(new RegExp(`${BREAK} *`, "g"), "  \n").replace(/\n$/, "");
}

/** Joins each such element's blocks, and whatever lies between them, into one. */
function wholeElements(text: string, blocks: Block[]): Block[] {
  const lines = text.split("\n");
  const unclosed = new Set<string>();
  const whole: Block[] = [];
  for (const block of blocks) {
    if (block.first < (whole.at(-1)?.end ?? 0)) continue;
    const name =
      block.type === "html_block" && block.token.level === 0 && WHOLE.exec(block.token.content)?.[1]?.toLowerCase();
    let { end } = block;
    if (name && !unclosed.has(name)) {
      let [line, depth] = [block.first, 0];
      do {
        const lower = lines[line++]!.toLowerCase();
        depth += lower.split(`<${name}`).length - lower.split(`</${name}`).length;
      } while (depth > 0 && line < lines.length);
      if (depth > 0) unclosed.add(name);
      else end = Math.max(end, line);
    }
    whole.push({ ...block, end });
  }
  return whole;
}

function withoutComments(text: string): string {
  let [result, from] = ["", 0];
  for (;;) {
    const start = text.indexOf("<!--", from);
    const end = start < 0 ? -1 : text.indexOf("-->", start);
    if (end < 0) return result + text.slice(from);
    result += text.slice(from, start);
    from = end + "-->".length;
  }
}

/** Rewrites HTML as Markdown, and shelves indented code. Text that only looks like a tag, such as `List<T>`, stays. */
export function convertHtml(text: string, shelf: Shelf, note: PostContext["note"]): string {
  function convert(html: string, holdsMarkdown: boolean): string {
    if (/<(script|form)[\s>]/i.test(html)) note("Scripts and forms were left out.");
    // HTML drops the indents that nest a list in Markdown.
    const kept = holdsMarkdown ? html.replace(/^ +(?=[-*+] |\d+\. )/gm, (indent) => shelf.put(indent)) : html;
    return htmlToMarkdown(kept, { holdsMarkdown });
  }

  const blocks = wholeElements(text, blocksOf(text, "html", "html_block", "code_block"));
  const withoutBlocks = replaceBlocks(text, blocks, (source, { type, token }) => {
    if (type === "code_block") return shelf.put(source);
    if (!KNOWN_START.test(token.content)) return source;
    // These tags hold Markdown, over many blocks, and a post may have them as long as they have no attributes.
    if (/^\s*<\/?(details|summary)\b/i.test(token.content))
      return source.replace(/<(details|summary)\s[^<>]*>/gi, "<$1>");
    // In a quote or a list, the block's lines start with the marks of those.
    const prefix = token.level > 0 ? source.slice(0, source.indexOf("<")) : "";
    const html = token.level > 0 ? token.content : source;
    const isPure = /^\s*<(table|ul|ol|dl|pre|p|h\d)[\s>]/i.test(html) && !/markdown=/.test(html);
    const markdown = convert(html, !isPure).replaceAll("\n", `\n${prefix.replace(/[^>\s]/g, " ")}`);
    return shelveCode(prefix + markdown, shelf);
  });

  const converted = expandTags(withoutComments(withoutBlocks), INLINE_TAG, ({ name, source, inner, closing }) => {
    if (name === "br") return BREAK;
    if (name === "wbr") return "";
    if (!inner) return name === "img" || source.endsWith("/>") ? convert(source, true) : undefined;
    const [before, after] = [/^\s/, /\s$/].map((edge) => (edge.test(inner.source) ? " " : ""));
    const isCode = /^(code|kbd|samp|tt)$/.test(name);
    const markdown = convert(source + inner.source + closing, !isCode);
    return before + (isCode ? shelf.put(markdown) : markdown) + after;
  });
  return converted.split("\n").map(withBreaks).join("\n");
}

/** A post that is all HTML, but for the links and the shelved blocks of code that its template tags left in it. */
export function convertPage(text: string, shelf: Shelf): string {
  const html = text
    .replace(/<(https?:[^\s<>"]+)>/g, '<a href="$1">$1</a>')
    .replace(/^.{1,20}$/gm, (line) => (shelf.restore(line).trimStart().startsWith("```") ? `<p>${line}</p>` : line));
  return shelveCode(htmlToMarkdown(html), shelf);
}
