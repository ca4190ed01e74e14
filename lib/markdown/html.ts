import MarkdownIt, { type Token } from "markdown-it";
import { markdown } from "./parser";

export const { escapeHtml } = markdown.utils;

export interface HtmlOptions {
  /** The HTML for a token's text. */
  textOf: (token: Token) => string;
  /** Makes every address absolute against this one. */
  base?: string;
}

/**
 * Blocks that find their own direction. `dir="auto"` passes over children that have a direction themselves,
 * so only the outermost of these gets it: a quote's bar and a list's bullets then follow their text.
 */
const DIRECTED = /^(?:p|h[1-6]|blockquote|ul|ol|table)$/;

const optionsOf = (env: unknown) => env as HtmlOptions;

function attributes(token: Token, { base }: HtmlOptions): string {
  const attrs = (token.attrs ?? []).map(([name, value]): [string, string] => {
    const isRelative = base && (name === "href" || name === "src") && !URL.canParse(String(value));
    return [name, isRelative && URL.canParse(String(value), base) ? new URL(String(value), base).href : String(value)];
  });
  return renderer.renderAttrs({ attrs });
}

const renderer = new MarkdownIt.Renderer();

function codeBlock(token: Token, options: HtmlOptions): string {
  const language = markdown.utils.unescapeAll(token.info).trim().split(/\s/, 1)[0];
  const attribute = language ? ` class="language-${escapeHtml(language)}"` : "";
  return `<pre dir="auto"><code${attribute}>${options.textOf(token)}</code></pre>\n`;
}

const RULES: Record<string, (token: Token, options: HtmlOptions) => string> = {
  text: (token, { textOf }) => textOf(token),
  code_inline: (token, { textOf }) => `<code>${textOf(token)}</code>`,
  code_block: codeBlock,
  fence: codeBlock,
  source: (token, { textOf }) => `<p dir="auto" style="white-space:pre-wrap">${textOf(token)}</p>\n`,
  link_open: (token, options) => `<a${attributes(token, options)}>`,
  image(token, options) {
    token.attrSet("alt", renderer.renderInlineAsText(token.children!, markdown.options, undefined));
    return `<img${attributes(token, options)} loading="lazy">`;
  },
  checkbox: ({ markup }) =>
    `<input type="checkbox" disabled ${markup === "[ ]" ? 'aria-label="To do"' : 'checked aria-label="Done"'}>`,
};

for (const [type, rule] of Object.entries(RULES)) {
  renderer.rules[type] = (tokens, index, _, env) => rule(tokens[index]!, optionsOf(env));
}

/** The ids of the page around a post, and the globals of its scripts. */
const PAGE_ID = /^(?:_|(?:content|map|comments|comment-\d+)$)/;

/** What a link calls a heading, spelled as on GitHub. Of two equal headings, a browser goes to the first. */
function nameHeading(heading: Token, { children }: Token): void {
  const text = children!.map(({ content }) => content).join("");
  const id = text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}\s_-]/gu, "")
    .replace(/\s/g, "-");
  if (id && !PAGE_ID.test(id)) heading.attrSet("id", id);
}

export function toHtml(tokens: Token[], options: HtmlOptions): string {
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") nameHeading(token, tokens[index + 1]!);
    if (token.nesting === 1 && token.level === 0 && DIRECTED.test(token.tag)) token.attrSet("dir", "auto");
  }
  return renderer.render(tokens, markdown.options, { ...options });
}
