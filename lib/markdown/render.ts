import type { Token } from "markdown-it";
import { type AgedText, type Word, wordsOf } from "../wordAge";
import { type Document, parseDocument } from "./document";
import { escapeHtml, toHtml } from "./html";
import type { Leaf } from "./leaves";
import type { RenderOptions } from "./options";

/** A post as HTML without ages. */
export function renderPlain(text: string, options?: RenderOptions): string {
  return toHtml(parseDocument(text).tokens, { ...options, textOf: (token) => escapeHtml(token.content) });
}

/**
 * The attributes of the span around a word, as HTML that the caller has escaped: `class="age3"`. Null for no span.
 * `index` is the word's place in `Layout.words`.
 */
export type Mark = (word: Word, index: number) => string | null;

/** A parsed post, which can be rendered any number of times. */
export interface Layout {
  /**
   * The words that a reader sees, in order, with `start` and `end` in the source.
   * Each is as old as its newest visible letter, so making a link of a word does not renew it.
   */
  words: Word[];
  /** The paragraphs, headings, table cells and blocks of code that hold `words`, in the same order. */
  blocks: { words: number; kind: "prose" | "quote" | "code" }[];
  /** Neighbouring words with the same attributes share a span. Without the spans, this is the plain rendering. */
  html(mark: Mark, options?: RenderOptions): string;
}

/** A stretch of a leaf's text that has one span. */
interface Span {
  start: number;
  end: number;
  attributes: string | null;
}

/** Gives each token of a leaf its HTML. A span that crosses markup is closed before it and opened again after. */
function paint({ text, tokens }: Leaf, spans: Span[], painted: Map<Token, string>): void {
  let [offset, next] = [0, 0];
  for (const token of tokens) {
    const end = offset + token.content.length;
    const parts = [];
    for (let span = spans[next]; span && span.start < end; span = spans[++next]) {
      const [from, to] = [Math.max(span.start, offset), Math.min(span.end, end)];
      const inner = escapeHtml(text.slice(from, to));
      const isBare = span.attributes === null || inner.trim() === "";
      parts.push(escapeHtml(text.slice(offset, from)), isBare ? inner : `<span ${span.attributes}>${inner}</span>`);
      offset = to;
      if (span.end > end) break;
    }
    parts.push(escapeHtml(text.slice(offset, end)));
    painted.set(token, parts.join(""));
    offset = end;
  }
}

/** Parses a post with its ages. */
export const layOut = ({ text, stamps }: AgedText): Layout => layOutDocument(parseDocument(text), stamps);

export function layOutDocument({ tokens, leaves }: Document, stamps: AgedText["stamps"]): Layout {
  const words: Word[] = [];
  /** For each leaf, the start and end in its text of one word after another. */
  const edgesByLeaf = leaves.map((leaf) => {
    const { offsets } = leaf;
    const visible = new Float64Array(leaf.text.length);
    for (let index = 0; index < visible.length; index++) visible[index] = stamps[offsets[index]!] ?? 0;
    const edges = [];
    for (const word of wordsOf({ text: leaf.text, stamps: visible })) {
      edges.push(word.start, word.end);
      word.start = offsets[word.start]!;
      word.end = offsets[word.end - 1]! + 1;
      words.push(word);
    }
    return edges;
  });

  function html(mark: Mark, options?: RenderOptions): string {
    const painted = new Map<Token, string>();
    let count = 0;
    leaves.forEach((leaf, index) => {
      const spans: Span[] = [];
      const edges = edgesByLeaf[index]!;
      for (let edge = 0; edge < edges.length; edge += 2) {
        const [start, end] = [edges[edge]!, edges[edge + 1]!];
        const attributes = mark(words[count]!, count++);
        const last = spans.at(-1);
        if (last?.attributes === attributes) last.end = end;
        else spans.push({ start, end, attributes });
      }
      paint(leaf, spans, painted);
    });
    return toHtml(tokens, { ...options, textOf: (token) => painted.get(token) ?? "" });
  }

  const blocks = leaves.map(({ kind, isQuoted }, index): Layout["blocks"][number] => ({
    words: edgesByLeaf[index]!.length / 2,
    kind: kind === "code" ? "code" : isQuoted ? "quote" : "prose",
  }));
  return { words, blocks, html };
}
