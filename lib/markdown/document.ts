import type { Token } from "markdown-it";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import type { Range } from "../wordAge";
import { Unparsable } from "./budget";
import { type Heading, headingsOf } from "./headings";
import { type Leaf, leavesOf } from "./leaves";
import { type Flow, type Note, separateNotes } from "./notes";
import { type Definitions, lineStarts, parseBlocks, parseInlines, Parsing } from "./parser";
import { newToken } from "./tokens";

/** Runs the parser, and gives its refusal as a value. */
function attempt<Result>(parse: () => Result): Result | Unparsable {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Unparsable) return error;
    throw error;
  }
}

function parse(text: string, definitions?: Definitions): Token[] | Unparsable {
  return attempt(() => {
    const parsing = new Parsing(definitions);
    const tokens = parseBlocks(text, parsing);
    parseInlines(tokens, parsing);
    return tokens;
  });
}

/** A parsed post, or one block of it. Its lists are in the order of the source. */
export interface Document {
  body: Flow;
  notes: Note[];
  headings: Heading[];
  leaves: Leaf[];
}

/**
 * Parses a post, or one of its blocks given the `definitions` from `outline`.
 * A text that cannot be parsed comes as a single block of its source.
 */
export function parseDocument(text: string, definitions?: Definitions): Document {
  const parsed = parse(text, definitions);
  const tokens = parsed instanceof Unparsable ? [newToken("source", "p", 0, { content: text })] : parsed;
  return { headings: headingsOf(tokens), leaves: leavesOf(text, tokens), ...separateNotes(tokens) };
}

/** The leaves of some flows of a document, one flow after another. */
export function leavesIn({ leaves }: Document, flows: Flow[]): Leaf[] {
  const byBlock = new Map(leaves.map((leaf) => [leaf.block, leaf]));
  return flows.flatMap(({ tokens }) => tokens.flatMap((token) => byBlock.get(token) ?? []));
}

/** Refuses Markdown that is nested too deeply to publish. Saving never asks, and rendering copes with anything. */
export function checkNesting(text: string): void {
  const result = parse(text);
  if (!(result instanceof Unparsable && result.reason === "depth")) return;
  const message = `The post nests quotes, lists or emphasis deeper than the limit of ${LIMITS.markdownDepth} levels.`;
  throw new Refusal(422, "too_deep", message);
}

/**
 * Cuts a post into its top-level blocks, which cover it without gaps, at a fraction of the cost of rendering.
 * Each block parsed alone, given the `definitions`, is its part of the whole.
 */
export function outline(text: string): { blocks: Range[]; definitions: Definitions } {
  const parsing = new Parsing();
  const tokens = attempt(() => parseBlocks(text, parsing));
  const lines = lineStarts(text);
  const tops = tokens instanceof Unparsable ? [] : tokens.filter((token) => token.level === 0 && token.map);
  const starts = [0, ...tops.slice(1).map((token) => lines[token.map![0]]!)];
  const blocks = starts.map((from, index) => ({ from, to: starts[index + 1] ?? text.length }));
  return { blocks, definitions: parsing };
}
