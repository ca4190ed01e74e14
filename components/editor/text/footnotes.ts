import { syntaxTree } from "@codemirror/language";
import type { EditorState, StateCommand, TransactionSpec } from "@codemirror/state";
import { enclosing, topBlockEnd, VERBATIM } from "./place";

/** A number that no note or mark has as its label yet. Readers see the notes numbered by first use, whatever the labels. */
export function nextNoteLabel(state: EditorState): number {
  let highest = 0;
  for (const [, label] of state.doc.toString().matchAll(/\[\^(\d{1,9})\]/g)) highest = Math.max(highest, Number(label));
  return highest + 1;
}

/** Where notes for the text at `position` go: after its block, and after the notes that follow that already. */
export function placeForNotes(state: EditorState, position: number): number {
  let end = topBlockEnd(state, position);
  const { topNode } = syntaxTree(state);
  for (let next = topNode.childAfter(end); next?.name === "Note"; next = next.nextSibling) end = next.to;
  return end;
}

/** Adds the definitions of some notes at `at`, as blocks of their own. */
export function addingNotes(state: EditorState, at: number, definitions: string) {
  const isParted = /^(?:\n\n|\n?$)/.test(state.sliceDoc(at, at + 2));
  return { from: at, insert: `\n\n${definitions}${isParted ? "" : "\n"}` };
}

/** The end of the first mark, or of the note, that is spelt `[^label]`. */
function endOf(state: EditorState, name: "NoteMark" | "Note", mark: string): number | undefined {
  const pattern = new RegExp(mark.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&") + (name === "Note" ? ":" : ""), "giu");
  for (const { index, 0: found } of state.doc.toString().matchAll(pattern)) {
    const node = enclosing(state, { from: index + 1, to: index + found.length }, [name]);
    if (node?.from === index) return node.to;
  }
}

function footnoting(state: EditorState): TransactionSpec {
  const { main } = state.selection;
  const [mark, note] = [enclosing(state, main, ["NoteMark"]), enclosing(state, main, ["Note"])];
  const label = note?.getChild("NoteLabel");
  const isInMark = mark && mark.from < main.from && main.to < mark.to;
  const partner = isInMark
    ? endOf(state, "Note", state.sliceDoc(mark.from, mark.to))
    : label && endOf(state, "NoteMark", state.sliceDoc(label.from, label.to - 1));
  if (partner) return { selection: { anchor: partner } };

  // A mark cannot stand inside a link or code, and belongs to the word before it.
  const holder =
    enclosing(state, main, ["Link", "Image"]) ?? enclosing(state, main, ["NoteMark", "URL", "InlineCode", "Formula"]);
  const end = holder && holder.from < main.to ? holder.to : main.to;
  const before = state.sliceDoc(Math.max(0, end - 1000), end);
  const wordEnd = end - before.length + before.trimEnd().length;
  const mayAttach = !enclosing(state, { from: wordEnd, to: wordEnd }, [...VERBATIM, "Note", "HorizontalRule"]);
  const at = mayAttach || state.doc.lineAt(wordEnd).to >= end ? wordEnd : end;
  const name = `[^${nextNoteLabel(state)}]`;
  const definition = addingNotes(state, Math.max(at, placeForNotes(state, at)), `${name}: `);
  return {
    changes: [{ from: at, insert: name }, definition],
    selection: { anchor: definition.from + name.length + definition.insert.trimEnd().length + 1 },
  };
}

/** Adds a mark and its note, and goes there. In a note it goes back to the mark, and inside a mark to the note. */
export const footnote: StateCommand = ({ state, dispatch }) => {
  if (enclosing(state, state.selection.main, ["FencedCode", "CodeBlock", "FormulaBlock"])) return false;
  dispatch(state.update(footnoting(state), { scrollIntoView: true, userEvent: "format" }));
  return true;
};
