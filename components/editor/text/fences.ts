// Enter keeps the indent of a line of code, but a fence that is indented by four columns or more closes no block.
import { EditorState, type Line } from "@codemirror/state";
import { enclosing, linePrefix } from "./place";

const FENCE_LINE = /^([ \t>]*)(`{3,}|~{3,})[ \t]*$/;

/** The change that lines up a closing fence with its opening one, if `line` is such a fence and needs it. */
export function fenceDedent(state: EditorState, line: Line) {
  const [, indent = "", fence = ""] = FENCE_LINE.exec(line.text) ?? [];
  const block = fence && enclosing(state, { from: line.to, to: line.to }, ["FencedCode"]);
  if (!block || block.from >= line.from) return;
  const opening = block.getChild("CodeMark")!;
  const insert = linePrefix(state, line.to);
  const closes = fence.startsWith(state.sliceDoc(opening.from, opening.to)) && indent.trimEnd() === insert.trimEnd();
  return closes && indent !== insert ? { from: line.from, to: line.from + indent.length, insert } : undefined;
}

/** Takes the indent off a closing fence as its last sign is written. */
export const closeFences = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.isUserEvent("input") || !transaction.docChanged) return transaction;
  const { head } = transaction.newSelection.main;
  const line = transaction.newDoc.lineAt(head);
  const dedent =
    head === line.to && /[`~]$/.test(line.text) && FENCE_LINE.test(line.text) && fenceDedent(transaction.state, line);
  return dedent ? [transaction, { changes: dedent, sequential: true }] : transaction;
});
