// Markdown styled in place. The classes are in text.css.
import { HighlightStyle, syntaxHighlighting, syntaxTree } from "@codemirror/language";
import type { Range } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { Picture } from "./picture";
import { postLanguage } from "./syntax/language";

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
  postLanguage,
  syntaxHighlighting(inlineStyles),
  ViewPlugin.fromClass(BlockStyles, { decorations: (plugin) => plugin.decorations }),
  EditorView.perLineTextDirection.of(true),
];
