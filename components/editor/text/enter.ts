// Markdown joins lines that one line end parts, which nobody who presses Enter expects.
import { insertNewlineAndIndent } from "@codemirror/commands";
import { deleteMarkupBackward, insertNewlineContinueMarkupCommand } from "@codemirror/lang-markdown";
import type { EditorState, StateCommand, Text } from "@codemirror/state";
import type { KeyBinding } from "@codemirror/view";
import { fenceDedent } from "./fences";
import { CODE_BLOCKS, enclosing, linePrefix, LITERAL_BLOCKS } from "./place";
import { nextRow } from "./tables";

/** Replaces the text from `from` to the end of the selection, as typing would. */
const typing = (state: EditorState, insert: string, from = state.selection.main.from) =>
  state.update({
    changes: { from, to: state.selection.main.to, insert },
    selection: { anchor: from + insert.length },
    scrollIntoView: true,
    userEvent: "input",
  });

/** Texts that Enter has just given a blank line. Someone who presses it twice from habit gets no second one. */
const justParted = new WeakSet<Text>();

const newParagraph: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const line = state.doc.lineAt(main.from);
  if (justParted.delete(state.doc) && main.empty && main.from === line.from) return true;
  const isProse = line.text.trim() && !/^\s*\|/.test(line.text) && !enclosing(state, main, LITERAL_BLOCKS);
  if (!isProse) return false;
  const transaction = typing(state, "\n\n");
  justParted.add(transaction.newDoc);
  dispatch(transaction);
  return true;
};

/** In a block of code or TeX, keeps the line's indent and quote marks. After the closing fence, Enter starts a paragraph. */
const newCodeLine: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const block = enclosing(state, main, ["FencedCode", "FormulaBlock"]);
  if (!block || main.from === block.from) return false;
  const line = state.doc.lineAt(main.from);
  const prefix = linePrefix(state, main.from);
  const closing = block.getChildren(block.name === "FencedCode" ? "CodeMark" : "FormulaMark")[1];
  const dedent = !closing && main.from === line.to && fenceDedent(state, line);
  if (dedent || closing?.to === main.from) {
    const fence = dedent ? dedent.insert + state.sliceDoc(dedent.to, line.to) : "";
    const transaction = typing(state, `${fence}\n${prefix.trimEnd()}\n${prefix}`, dedent ? line.from : main.from);
    justParted.add(transaction.newDoc);
    dispatch(transaction);
  } else {
    const indent =
      line.from < block.from ? "" : /^[ \t]*/.exec(state.sliceDoc(line.from, main.from).slice(prefix.length))![0];
    dispatch(typing(state, `\n${prefix}${indent}`));
  }
  return true;
};

/** On an empty item or quoted line, ends the list or the innermost quote with the blank line that it needs. */
const leaveBlock: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const { from, to, text, number } = state.doc.lineAt(main.from);
  if (main.from !== to || enclosing(state, main, CODE_BLOCKS)) return false;
  const outer = /^(?:[-*+]|\d+[.)]) ?$/.test(text) ? "" : /^([ >]*)> ?$/.exec(text)?.[1];
  if (outer === undefined) return false;
  const above = number > 1 && state.doc.line(number - 1);
  const start = above && text.includes(">") && above.text.trimEnd() === text.trimEnd() ? above.from : from;
  dispatch(typing(state, `${outer.trimEnd()}\n${outer}`, start));
  return true;
};

const newQuotedParagraph: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const container = enclosing(state, main, ["Blockquote", "ListItem"]);
  if (container?.name !== "Blockquote") return false;
  const line = state.doc.lineAt(main.from);
  const [before, prefix] = [state.sliceDoc(line.from, main.from), linePrefix(state, main.from)];
  if (!prefix.includes(">") || !/[^\s>]/.test(before)) return false;
  const needsBlank = !/^[\s>]*(?:\||\[!\w+\]\s*$)/.test(before) && !enclosing(state, main, LITERAL_BLOCKS);
  const blank = needsBlank ? `\n${prefix.trimEnd()}` : "";
  dispatch(typing(state, `${blank}\n${prefix}`, line.from + before.trimEnd().length));
  return true;
};

const ENTER = [
  newCodeLine,
  nextRow,
  leaveBlock,
  newQuotedParagraph,
  insertNewlineContinueMarkupCommand({ nonTightLists: false }),
  newParagraph,
  insertNewlineAndIndent,
];

export const pressEnter: StateCommand = (target) => ENTER.some((command) => command(target));

export const breakLine: StateCommand = ({ state, dispatch }) => {
  const { main } = state.selection;
  const isBare = !/[^\s>]/.test(state.doc.lineAt(main.from).text) || enclosing(state, main, LITERAL_BLOCKS);
  const isInCell = enclosing(state, main, ["TableCell"]);
  dispatch(typing(state, isInCell ? "<br>" : `${isBare ? "" : "  "}\n${linePrefix(state, main.from)}`));
  return true;
};

export const enterKeys: KeyBinding[] = [
  { key: "Enter", run: pressEnter, shift: breakLine },
  { key: "Backspace", run: deleteMarkupBackward },
];
