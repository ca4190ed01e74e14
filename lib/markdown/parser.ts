import MarkdownIt, { type Env, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import { LIMITS } from "../limits";
import { Budget, Unparsable, withBudget } from "./budget";
import { withLinks } from "./links";

/** A post's link definitions, which any of its blocks may use. */
export type References = NonNullable<Env["references"]>;

/** What the parsing of one post carries along. */
export class Parsing implements Env {
  [key: string | symbol]: unknown;
  readonly budget = new Budget();

  constructor(public references?: References) {}
}

// A list takes two of markdown-it's levels. Its own limit drops text silently, so ours must come first.
export const markdown = new MarkdownIt({ linkify: true, maxNesting: 2 * LIMITS.markdownDepth + 3 })
  .use(withBudget)
  .use(withLinks)
  .use(cjkFriendly);

// Runs before every rule that reads text, and so just after a link or an image has been read.
markdown.inline.ruler.before("text", "position", (state, silent) => {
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
      for (const [, value] of child.attrs ?? []) parsing.budget.spend(String(value).length);
    }
  }
}

/** The offset at which each line starts. */
export const lineStarts = (text: string) => [
  0,
  ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
];
