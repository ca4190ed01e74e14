import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { ageClass, type Scale, wordsBetween } from "@/lib/wordAge";
import { agesField } from "./ages";

/** Colours the words by this scale from now on, or with null, not at all. */
export const setScale = StateEffect.define<Scale | null>();

const scaleField = StateField.define<Scale | null>({
  create: () => null,
  update: (scale, { effects }) => effects.reduce((last, effect) => (effect.is(setScale) ? effect.value : last), scale),
});

/** Only what is in view is coloured, so a key costs the same in a post of any length. */
function colourVisible({ state, visibleRanges }: EditorView): DecorationSet {
  const scale = state.field(scaleField);
  if (!scale) return Decoration.none;
  const { body } = state.field(agesField).checkpoint;
  const runs: { start: number; end: number; name: string }[] = [];
  for (const { from, to } of visibleRanges) {
    for (const { start, end, bornAt } of wordsBetween(body, from, to)) {
      const name = ageClass(scale(bornAt));
      const last = runs.at(-1);
      if (last?.name === name && start - last.end <= 1) last.end = end;
      else runs.push({ start, end, name });
    }
  }
  const marks: Range<Decoration>[] = runs.map(({ start, end, name }) =>
    Decoration.mark({ class: name }).range(start, end),
  );
  return Decoration.set(marks, true);
}

class Colours {
  decorations = Decoration.none;
  private isStale = true;

  update({ view, state, startState, changes, docChanged, viewportChanged }: ViewUpdate): void {
    this.isStale ||= docChanged || viewportChanged || state.field(scaleField) !== startState.field(scaleField);
    this.isStale ||= state.field(agesField) !== startState.field(agesField);
    // Redrawing the word under an input method would end its composition.
    if (view.compositionStarted) this.decorations = this.decorations.map(changes);
    else if (this.isStale) [this.decorations, this.isStale] = [colourVisible(view), false];
  }
}

export const ageColours = [scaleField, ViewPlugin.fromClass(Colours, { decorations: (plugin) => plugin.decorations })];
