import { indentLess, indentMore } from "@codemirror/commands";
import type { EditorState, StateCommand } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { indentItem, outdentItem } from "./lists";
import { enclosing } from "./place";
import { nextCell, previousCell } from "./tables";

const isInCode = (state: EditorState) => Boolean(enclosing(state, state.selection.main, ["FencedCode"]));

const indentCode: StateCommand = ({ state, dispatch }) => {
  if (!state.selection.main.empty) return indentMore({ state, dispatch });
  dispatch(state.update(state.replaceSelection("  "), { userEvent: "input" }));
  return true;
};

export const pressTab: StateCommand = (target) =>
  isInCode(target.state) ? indentCode(target) : nextCell(target) || indentItem(target);
export const pressShiftTab: StateCommand = (target) =>
  isInCode(target.state) ? indentLess(target) : previousCell(target) || outdentItem(target);

/** CodeMirror's own two seconds are too few for someone who types slowly. Any other key ends the wait. */
const ESCAPE_LASTS_MS = 3_600_000;

/** Tab moves the focus on, as anywhere else, from plain prose and after Escape. */
export const tabKeys = [
  keymap.of([{ key: "Tab", run: pressTab, shift: pressShiftTab }]),
  EditorView.domEventObservers({
    keydown: ({ key }, view) => void (key === "Escape" && view.setTabFocusMode(ESCAPE_LASTS_MS)),
    focus: (_event, view) => view.setTabFocusMode(false),
    mousedown: (_event, view) => view.setTabFocusMode(false),
  }),
];
