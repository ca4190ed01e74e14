// Markdown joins lines that one line end parts, which nobody who presses Enter expects.
import { deleteMarkupBackward, insertNewlineContinueMarkupCommand } from "@codemirror/lang-markdown";
import type { StateCommand, Text } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import { CODE_BLOCKS, enclosing } from "./place";

/** Texts that Enter has just given a blank line. Someone who presses it twice from habit gets no second one. */
const justParted = new WeakSet<Text>();

const newParagraph: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const line = state.doc.lineAt(main.from);
  if (justParted.delete(state.doc) && main.empty && main.from === line.from) return true;
  const isProse = line.text.trim() && !/^\s*\|/.test(line.text) && !enclosing(state, main, [...CODE_BLOCKS, "Table"]);
  if (!isProse) return false;
  const transaction = state.update(state.replaceSelection("\n\n"), { scrollIntoView: true, userEvent: "input" });
  justParted.add(transaction.newDoc);
  dispatch(transaction);
  return true;
};

/** On an empty last item or quoted line, ends the list or quote with the blank line that it needs. */
const leaveBlock: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const { from, to, text } = state.doc.lineAt(main.from);
  if (main.from !== to || !/^(?:[-*+]|\d+[.)]|>) ?$/.test(text) || enclosing(state, main, CODE_BLOCKS)) return false;
  const changes = { from, to, insert: "\n" };
  dispatch(state.update({ changes, selection: { anchor: from + 1 }, scrollIntoView: true, userEvent: "input" }));
  return true;
};

const breakLine: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const isBare = !state.doc.lineAt(main.from).text.trim() || enclosing(state, main, [...CODE_BLOCKS, "Table"]);
  dispatch(state.update(state.replaceSelection(isBare ? "\n" : "  \n"), { scrollIntoView: true, userEvent: "input" }));
  return true;
};

const ENTER = [leaveBlock, insertNewlineContinueMarkupCommand({ nonTightLists: false }), newParagraph];

export const enterKeys: KeyBinding[] = [
  { key: "Enter", run: (view) => ENTER.some((command) => command(view)), shift: breakLine },
  { key: "Backspace", run: deleteMarkupBackward },
];
