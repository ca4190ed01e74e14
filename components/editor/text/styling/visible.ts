import { syntaxTree } from "@codemirror/language";
import type { Range } from "@codemirror/state";
import { Decoration, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

export const hasNewSyntax = ({ state, startState }: ViewUpdate) => syntaxTree(state) !== syntaxTree(startState);

/**
 * Decorates only what is in view, so that a key costs the same in a post of any length. `decorate` runs again when the
 * text or the view changes, and when `hasNews` says so.
 */
export const decorateVisible = (decorate: (view: EditorView) => Range<Decoration>[], hasNews = hasNewSyntax) =>
  ViewPlugin.define(
    (view) => ({
      decorations: Decoration.set(decorate(view), true),
      isStale: false,
      update(update: ViewUpdate) {
        this.isStale ||= update.docChanged || update.viewportChanged || hasNews(update);
        // Redrawing the word under an input method would end its composition.
        if (view.compositionStarted) this.decorations = this.decorations.map(update.changes);
        else if (this.isStale) [this.decorations, this.isStale] = [Decoration.set(decorate(view), true), false];
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
