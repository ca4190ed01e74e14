import MarkdownIt, { type Token } from "markdown-it";
import { isOutward } from "./links";
import type { Attributes, RenderOptions } from "./options";
import { markdown } from "./parser";

export const { escapeHtml } = markdown.utils;

interface HtmlOptions extends RenderOptions {
  /** The HTML for a token's text. */
  textOf: (token: Token) => string;
}

/**
 * Blocks that find their own direction. `dir="auto"` passes over children that have a direction themselves,
 * so only the outermost of these gets it: a quote's bar and a list's bullets then follow their text.
 */
const DIRECTED = /^(?:p|h[1-6]|blockquote|ul|ol|table)$/;

const optionsOf = (env: unknown) => env as HtmlOptions;

const renderer = new MarkdownIt.Renderer();

const absolute = (address: string, base?: string) =>
  base && !URL.canParse(address) && URL.canParse(address, base) ? new URL(address, base).href : address;

function attributes(values: Attributes, { base }: HtmlOptions): string {
  const attrs = Object.entries(values).flatMap(([name, value]): [string, string][] => {
    if (value === undefined) return [];
    if (name === "srcset") return [[name, String(value).replace(/(?<=^|,\s+)\S+/g, (src) => absolute(src, base))]];
    return [[name, name === "href" || name === "src" ? absolute(String(value), base) : String(value)]];
  });
  return renderer.renderAttrs({ attrs });
}

const attributesOf = (token: Token): Attributes => Object.fromEntries(token.attrs ?? []);

export const descriptionOf = (image: Token) =>
  renderer.renderInlineAsText(image.children!, markdown.options, undefined);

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
  link_open(token, options) {
    const rel = options.nofollow && isOutward(String(token.attrGet("href"))) ? "nofollow ugc" : undefined;
    return `<a${attributes({ ...attributesOf(token), rel }, options)}>`;
  },
  image(token, options) {
    const more = options.image?.(String(token.attrGet("src")));
    return `<img${attributes({ ...attributesOf(token), alt: descriptionOf(token), loading: "lazy", ...more }, options)}>`;
  },
  checkbox: ({ markup }) =>
    `<input type="checkbox" disabled ${markup === "[ ]" ? 'aria-label="To do"' : 'checked aria-label="Done"'}>`,
};

for (const [type, rule] of Object.entries(RULES)) {
  renderer.rules[type] = (tokens, index, _, env) => rule(tokens[index]!, optionsOf(env));
}

export function toHtml(tokens: Token[], options: HtmlOptions): string {
  for (const token of tokens) {
    if (token.nesting === 1 && token.level === 0 && DIRECTED.test(token.tag)) token.attrSet("dir", "auto");
  }
  return renderer.render(tokens, markdown.options, { ...options });
}
