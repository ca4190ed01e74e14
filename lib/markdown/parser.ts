import MarkdownIt, { type Env, type StateBlock, type Token } from "markdown-it";
import { LIMITS } from "../limits";

/** A post's link definitions, which any of its blocks may use. */
export type References = NonNullable<Env["references"]>;

/**
 * A few kilobytes of Markdown can ask for gigabytes: sparse tables, a long address used many times, deep quotes.
 * So parsing has a budget, in steps of about one rule tried. The longest ordinary post uses a fraction of it.
 */
const STEPS = 8_000_000;
const STEPS_PER_TOKEN = 20;

/** Thrown out of the parser when a post nests too deeply or uses up the budget. */
export class Unparsable extends Error {
  constructor(readonly reason: "depth" | "size") {
    super(`The Markdown passes the parser's ${reason} limit.`);
  }
}

/** What the parsing of one post carries along. */
export class Parsing implements Env {
  [key: string | symbol]: unknown;
  depth = 0;
  private steps = 0;

  constructor(public references?: References) {}

  spend(steps: number): void {
    if ((this.steps += steps) > STEPS) throw new Unparsable("size");
  }
}

const parsingOf = (state: { env: Env }) => state.env as Parsing;

// A list takes two of markdown-it's levels. Its own limit drops text silently, so ours must come first.
export const markdown = new MarkdownIt({ linkify: true, maxNesting: 2 * LIMITS.markdownDepth + 2 });

// An address is shown as it was written, which keeps its letters in step with the source.
markdown.normalizeLinkText = (address) => address;

// GitHub's rule: "www." makes a link, but a bare domain, which could as well be a file name, does not.
markdown.linkify.add("www.", {
  validate(text, offset, linkify) {
    const isInsideName = /[.-]/.test(text[offset - "www.".length - 1] ?? "");
    return isInsideName ? 0 : Math.max(0, linkify.testSchemaAt(`//www.${text.slice(offset)}`, "http:", 0) - 6);
  },
  normalize: (match) => void (match.url = `http://${match.url}`),
});

const isAllowedAddress = markdown.validateLink.bind(markdown);
markdown.validateLink = (address) => isAllowedAddress(address) && !/^\s*(?:blob|livescript):/i.test(address);

markdown.block.State = class extends markdown.block.State {
  override push(...token: Parameters<StateBlock["push"]>): Token {
    parsingOf(this).spend(STEPS_PER_TOKEN);
    return super.push(...token);
  }
};

markdown.inline.State = class extends markdown.inline.State {
  override push(...token: Parameters<StateBlock["push"]>): Token {
    parsingOf(this).spend(STEPS_PER_TOKEN);
    return super.push(...token);
  }
};

const tokenizeBlocks = markdown.block.tokenize.bind(markdown.block);
markdown.block.tokenize = (state, startLine, endLine) => {
  const parsing = parsingOf(state);
  if (parsing.depth++ > LIMITS.markdownDepth) throw new Unparsable("depth");
  if (state.parentType === "blockquote") parsing.spend(4 * (endLine - startLine));
  tokenizeBlocks(state, startLine, endLine);
  parsing.depth--;
};

// An image's description is parsed again for each image that it lies in.
const parseInline = markdown.inline.parse.bind(markdown.inline);
markdown.inline.parse = (source, parser, env, tokens) => {
  parsingOf({ env }).spend(source.length / 2);
  parseInline(source, parser, env, tokens);
};

// Each "[" looks ahead for its "]" by way of this.
const skipToken = markdown.inline.skipToken.bind(markdown.inline);
markdown.inline.skipToken = (state) => {
  parsingOf(state).spend(2);
  skipToken(state);
};

// Runs before every other inline rule, and so just after a link or an image has been read.
markdown.inline.ruler.before("text", "note_position", (state, silent) => {
  parsingOf(state).spend(1);
  const last = silent ? undefined : state.tokens.at(-1);
  if (last?.type === "link_close" || last?.type === "image") last.map ??= [state.pos, state.pos];
  return false;
});

/** For the end of a link and for an image: the offset in the inline source after its address, if text follows. */
export const offsetAfter = (token: Token) => token.map?.[0];

/** The blocks of a text, with their inline content not yet parsed. */
export function parseBlocks(text: string, parsing: Parsing): Token[] {
  const tokens: Token[] = [];
  markdown.block.parse(text.replace(/\r\n?/g, "\n"), markdown, parsing, tokens);
  return tokens.filter((token) => token.type !== "reference_definition");
}

// Entities stay tokens of their own, because their source is not their text.
markdown.core.ruler.enableOnly(["inline", "linkify"]);

/** Fills in the children of the blocks' inline tokens. */
export function parseInlines(tokens: Token[], parsing: Parsing): void {
  const state = new markdown.core.State("", markdown, parsing);
  state.tokens = tokens;
  markdown.core.process(state);
  for (const { children } of tokens) {
    let depth = 0;
    for (const child of children ?? []) {
      if ((depth += child.nesting) > LIMITS.markdownDepth) throw new Unparsable("depth");
      for (const [, value] of child.attrs ?? []) parsing.spend(String(value).length);
    }
  }
}

/** The offset at which each line starts. */
export const lineStarts = (text: string) => [
  0,
  ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
];
