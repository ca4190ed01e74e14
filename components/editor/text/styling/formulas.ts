// What the preview's renderer found out about the formulas: what is wrong with one, or how a displayed one looks.
import {
  type EditorState,
  type Range,
  RangeSet,
  StateEffect,
  StateField,
  type Text,
  type Transaction,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { RenderedDraft } from "@/lib/markdown/renderedDraft";

/** A line under a formula. `content` is a message as text, or the renderer's own HTML. */
class Underneath extends WidgetType {
  constructor(
    private readonly kind: "problem" | "typeset",
    private readonly content: string,
  ) {
    super();
  }

  override eq(other: Underneath): boolean {
    return other.kind === this.kind && other.content === this.content;
  }

  toDOM(): HTMLElement {
    const content =
      this.kind === "problem" ? { textContent: this.content } : { innerHTML: this.content, ariaHidden: "true" };
    return Object.assign(
      document.createElement("div"),
      { className: this.kind === "problem" ? "md-problem" : "md-typeset prose" },
      content,
    );
  }
}

const under = (doc: Text, position: number, widget: Underneath) =>
  Decoration.widget({ widget, block: true, side: 1 }).range(doc.lineAt(position).to);

const WRONG = Decoration.mark({ class: "md-wrong" });
/** A paragraph that is one displayed formula, without the classes of its age. */
const DISPLAYED = /^<p[^>]*>(?:<span[^>]*>)*(<math [^>]*display="block"[^]*?<\/math>)(?:<\/span>)*<\/p>\s*$/;

export function decorateFormulas(doc: Text, { problems, starts, blocks }: RenderedDraft): DecorationSet {
  const found: Range<Decoration>[] = problems.flatMap(({ from, to, message }) => [
    WRONG.range(from, to),
    under(doc, to, new Underneath("problem", message)),
  ]);
  for (const [index, html] of blocks.entries()) {
    const math = DISPLAYED.exec(html)?.[1];
    const source = math && doc.sliceString(starts[index]!, Math.min(doc.length, starts[index + 1] ?? doc.length));
    const length = source && /^\s*(\$\$|```)[^]+?\1/.exec(source)?.[0].length;
    if (length) found.push(under(doc, starts[index]! + length, new Underneath("typeset", math)));
  }
  return Decoration.set(found, true);
}

const setResults = StateEffect.define<DecorationSet>();

/** What stands under a line stays there when Enter is pressed at that line's end. */
function moved(results: DecorationSet, { changes, newDoc }: Transaction): DecorationSet {
  const add: Range<Decoration>[] = [];
  changes.iterChangedRanges((from, to) =>
    results.between(from, to, (at, _, { spec }) => {
      if (spec.widget && at === to) add.push(under(newDoc, changes.mapPos(from, -1), spec.widget));
    }),
  );
  if (add.length === 0) return results.map(changes);
  const widgets = new Set(add.map(({ value }) => value.spec.widget));
  return results.map(changes).update({ add, sort: true, filter: (_from, _to, { spec }) => !widgets.has(spec.widget) });
}

/** Until the next rendering, the results move along with the text. */
export const formulaResults = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (results, transaction) =>
    transaction.effects.findLast((effect) => effect.is(setResults))?.value ?? moved(results, transaction),
  provide: (field) => EditorView.decorations.from(field),
});

/** What to dispatch for a rendering of the text as it stands, if that changes anything. */
export function formulaNews(state: EditorState, rendered: RenderedDraft) {
  const results = decorateFormulas(state.doc, rendered);
  return RangeSet.eq([results], [state.field(formulaResults)]) ? undefined : setResults.of(results);
}
