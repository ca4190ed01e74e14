import MarkdownIt, { type Token } from "markdown-it";
import { LIMITS } from "../limits";
import { Refusal } from "../refusal";
import type { Range } from "../wordAge";
import { Unparsable } from "./budget";
import { type Heading, headingsOf, nameHeadings } from "./headings";
import { type Leaf, leavesOf } from "./leaves";
import { lineStarts, parseBlocks, parseInlines, Parsing, type References } from "./parser";

/** Runs the parser, and gives its refusal as a value. */
function attempt<Result>(parse: () => Result): Result | Unparsable {
  try {
    return parse();
  } catch (error) {
    if (error instanceof Unparsable) return error;
    throw error;
  }
}

function parse(text: string, references?: References): Token[] | Unparsable {
  return attempt(() => {
    const parsing = new Parsing(references && Object.create(references));
    const tokens = parseBlocks(text, parsing);
    parseInlines(tokens, parsing);
    return tokens;
  });
}

/** A parsed post, or a part of one. */
export interface Document {
  tokens: Token[];
  leaves: Leaf[];
  headings: Heading[];
}

/**
 * Parses one block of a post, given the `references` from `outline`. Its headings have no ids yet.
 * A text that cannot be parsed comes as a single block of its source.
 */
export function parsePart(text: string, references?: References): Document {
  const tokens = parse(text, references);
  if (!(tokens instanceof Unparsable)) return { tokens, headings: headingsOf(tokens), leaves: leavesOf(text, tokens) };
  const source = new MarkdownIt.Token("source", "p", 0);
  source.content = text;
  return { tokens: [source], headings: [], leaves: leavesOf(text, [source]) };
}

export function parseDocument(text: string): Document {
  const document = parsePart(text);
  nameHeadings(document.headings);
  return document;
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
 * Each block rendered alone, given the `references`, is its part of the whole rendering.
 */
export function outline(text: string): { blocks: Range[]; references: References } {
  const parsing = new Parsing();
  const tokens = attempt(() => parseBlocks(text, parsing));
  const lines = lineStarts(text);
  const tops = tokens instanceof Unparsable ? [] : tokens.filter((token) => token.level === 0 && token.map);
  const starts = [0, ...tops.slice(1).map((token) => lines[token.map![0]]!)];
  const blocks = starts.map((from, index) => ({ from, to: starts[index + 1] ?? text.length }));
  return { blocks, references: parsing.references ?? {} };
}
