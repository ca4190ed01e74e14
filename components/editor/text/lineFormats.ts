import type { EditorState, Line, StateCommand } from "@codemirror/state";

const HEADING_OR_ITEM = /^(?:#{1,6} |[-*+] (?:\[[ xX]\] )?|\d+[.)] )/;
const QUOTE = /^> ?/;

function selectedLines({ doc, selection: { main } }: EditorState): Line[] {
  const first = doc.lineAt(main.from).number;
  const last = doc.lineAt(main.empty ? main.to : main.to - 1).number;
  return Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
}

/** Gives each selected line a mark in place of a `rival` one, or takes it off if they all have it. */
function toggle(own: RegExp, rival: RegExp, markOf: (index: number) => string): StateCommand {
  return ({ state, dispatch }) => {
    const all = selectedLines(state);
    // A quote goes on through blank lines.
    const lines = all.filter((line) => line.text.trim() || all.length === 1 || own === QUOTE);
    const isOn = lines.every((line) => own.test(line.text));
    const changes = state.changes(
      lines.map(({ from, text }, index) => ({
        from,
        to: from + (rival.exec(text)?.[0].length ?? 0),
        insert: isOn ? "" : markOf(index),
      })),
    );
    dispatch(state.update({ changes, selection: state.selection.map(changes, 1), userEvent: "format" }));
    return true;
  };
}

export const toggleHeading = toggle(/^## /, HEADING_OR_ITEM, () => "## ");
export const toggleSubheading = toggle(/^### /, HEADING_OR_ITEM, () => "### ");
export const toggleBullets = toggle(/^[-*+] /, HEADING_OR_ITEM, () => "- ");
export const toggleTasks = toggle(/^[-*+] \[[ xX]\] /, HEADING_OR_ITEM, () => "- [ ] ");
export const toggleNumbers = toggle(/^\d+[.)] /, HEADING_OR_ITEM, (index) => `${index + 1}. `);
export const toggleQuote = toggle(QUOTE, QUOTE, () => "> ");
