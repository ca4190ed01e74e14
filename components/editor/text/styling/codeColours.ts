// The colours that readers will see in a block of code. The grammars are fetched for the first block that names a language.
import { syntaxTree } from "@codemirror/language";
import { type EditorState, type Range, StateEffect } from "@codemirror/state";
import { Decoration, type EditorView } from "@codemirror/view";
import type { SyntaxNode } from "@lezer/common";
import type { highlight as Highlight } from "@/lib/markdown/code/highlight";
import { decorateVisible, hasNewSyntax } from "./visible";

/** A key in a block colours all of it again. Past this length that would be felt. */
const LONGEST_BLOCK = 20_000;

const loaded = StateEffect.define();
let highlight: typeof Highlight | undefined;
let loading: Promise<void> | undefined;

function load(view: EditorView): void {
  loading ??= import("@/lib/markdown/code/highlight").then(
    (library) => {
      highlight = library.highlight;
      view.dispatch({ effects: loaded.of(null) });
    },
    // Offline, code goes without colours.
    () => addEventListener("online", () => (loading = undefined), { once: true }),
  );
}

/** The coloured ranges of a fenced block. Quote marks and indents between its lines are read as spaces. */
export function coloursIn(state: EditorState, block: SyntaxNode, colour: typeof Highlight) {
  const [info, pieces] = [block.getChild("CodeInfo"), block.getChildren("CodeText")];
  if (!info || !pieces[0] || block.to - block.from > LONGEST_BLOCK) return [];
  const start = pieces[0].from;
  const code = pieces.reduce((text, { from, to }) => text.padEnd(from - start) + state.sliceDoc(from, to), "");
  return colour(code, state.sliceDoc(info.from, info.to)).map(({ from, to, kind }) => ({
    from: start + from,
    to: start + to,
    kind,
  }));
}

function colourVisible(view: EditorView): Range<Decoration>[] {
  const { state, viewport } = view;
  const found: Range<Decoration>[] = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, node, type }) {
      if (name !== "FencedCode") return !type.is("LeafBlock");
      if (!highlight && node.getChild("CodeInfo")) load(view);
      for (const { from, to, kind } of highlight ? coloursIn(state, node, highlight) : [])
        if (to > viewport.from && from < viewport.to)
          found.push(Decoration.mark({ class: `code-${kind}` }).range(from, to));
      return false;
    },
  });
  return found;
}

export const codeColours = decorateVisible(
  colourVisible,
  (update) =>
    hasNewSyntax(update) || update.transactions.some(({ effects }) => effects.some((effect) => effect.is(loaded))),
);
