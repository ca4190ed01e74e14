// Markdown styled in place. The classes are in ../text.css.
import { markdownLanguage } from "@codemirror/lang-markdown";
import { HighlightStyle, Language, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { NodeType, type ParseWrapper, Tree } from "@lezer/common";
import { tags } from "@lezer/highlight";
import type { MarkdownParser } from "@lezer/markdown";
import { Picture } from "./picture";

/** The parser overflows its stack on Markdown nested thousands deep. Such a text goes unstyled, and can still be edited. */
const surviving: ParseWrapper = (inner, input) => ({
  advance() {
    try {
      return inner.advance();
    } catch {
      return new Tree(NodeType.none, [], [], input.length);
    }
  },
  stopAt: (position) => inner.stopAt(position),
  get parsedPos() {
    return inner.parsedPos;
  },
  get stoppedAt() {
    return inner.stoppedAt;
  },
});

const parser = (markdownLanguage.parser as MarkdownParser).configure({
  wrap: surviving,
  remove: ["HTMLBlock", "HTMLTag"],
});

const inlineStyles = HighlightStyle.define([
  { tag: [tags.strong, tags.heading], class: "md-strong" },
  { tag: tags.emphasis, class: "md-emphasis" },
  { tag: tags.strikethrough, class: "md-struck" },
  { tag: tags.link, class: "md-link" },
  { tag: tags.monospace, class: "md-code" },
  { tag: [tags.processingInstruction, tags.url, tags.contentSeparator], class: "md-mark" },
]);

const LINE_CLASSES: Record<string, string> = {
  ATXHeading1: "md-heading-1",
  SetextHeading1: "md-heading-1",
  ATXHeading2: "md-heading-2",
  SetextHeading2: "md-heading-2",
  ATXHeading3: "md-heading-3",
  Blockquote: "md-quote",
  ListItem: "md-item",
  FencedCode: "md-block",
  CodeBlock: "md-block",
  Table: "md-table",
};

const ownDirection = Decoration.line({ attributes: { dir: "auto" } });

function styleVisible({ state, viewport }: EditorView): DecorationSet {
  const found: Range<Decoration>[] = [];
  function onLines(from: number, to: number, decoration: Decoration): void {
    const [first, last] = [Math.max(from, viewport.from), Math.min(to, viewport.to)];
    for (let at = first; at <= last; at = state.doc.lineAt(at).to + 1)
      found.push(decoration.range(state.doc.lineAt(at).from));
  }
  onLines(viewport.from, viewport.to, ownDirection);
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, from, to, node }) {
      const style = LINE_CLASSES[name];
      if (style) onLines(from, to, Decoration.line({ class: style }));
      const address = name === "Image" && node.getChild("URL");
      const source = address && state.sliceDoc(address.from, address.to);
      if (source) found.push(Decoration.widget({ widget: new Picture(source), side: 1 }).range(to));
    },
  });
  return Decoration.set(found, true);
}

class BlockStyles {
  decorations: DecorationSet;

  constructor(view: EditorView) {
    this.decorations = styleVisible(view);
  }

  update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
    if (docChanged || viewportChanged || syntaxTree(state) !== syntaxTree(startState))
      this.decorations = styleVisible(view);
  }
}

export const styledMarkdown = [
  new Language(markdownLanguage.data, parser, [], "markdown"),
  syntaxHighlighting(inlineStyles),
  ViewPlugin.fromClass(BlockStyles, { decorations: (plugin) => plugin.decorations }),
  EditorView.perLineTextDirection.of(true),
];
