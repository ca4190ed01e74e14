// CodeMirror parses for a few milliseconds at a time. In a long post or on a busy machine, it may not have reached the
// cursor when a command asks what is there, and Enter would take a list or code for prose.
import { forceParsing } from "@codemirror/language";
import { EditorView } from "@codemirror/view";

const AT_MOST_MS = 1000;

export function parseToCursor(view: EditorView): void {
  const { doc, selection } = view.state;
  if (!view.compositionStarted) forceParsing(view, doc.lineAt(selection.main.to).to, AT_MOST_MS);
}

/** Letters and arrows ask nothing of the parser, and do not wait for it. */
export const parseBeforeCommands = EditorView.domEventObservers({
  keydown({ key, ctrlKey, metaKey }, view) {
    const isShortcut = (ctrlKey || metaKey) && key.length === 1;
    if (isShortcut || /^(?:Enter|Tab|Backspace)$/.test(key)) parseToCursor(view);
  },
  paste: (_, view) => parseToCursor(view),
});
