import { type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type EditorView, type ViewUpdate } from "@codemirror/view";
import { ageClass, type Scale, wordsBetween } from "@/lib/wordAge";
import { agesField } from "../ages";
import { decorateVisible } from "./visible";

/** Colours the words by this scale from now on, or with null, not at all. */
export const setScale = StateEffect.define<Scale | null>();

const scaleField = StateField.define<Scale | null>({
  create: () => null,
  update: (scale, { effects }) => effects.reduce((last, effect) => (effect.is(setScale) ? effect.value : last), scale),
});

function colourVisible({ state, visibleRanges }: EditorView): Range<Decoration>[] {
  const scale = state.field(scaleField);
  if (!scale) return [];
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
  return runs.map(({ start, end, name }) => Decoration.mark({ class: name }).range(start, end));
}

const hasNewAges = ({ state, startState }: ViewUpdate) =>
  state.field(scaleField) !== startState.field(scaleField) || state.field(agesField) !== startState.field(agesField);

export const ageColours = [scaleField, decorateVisible(colourVisible, hasNewAges)];
