import type { KeyboardEvent } from "react";

interface TitleProps {
  value: string;
  language: string;
  /** Nothing can be typed until the editor is there to save it. */
  isReady: boolean;
  onChange(title: string): void;
  onDone(): void;
}

/** Safari confirms a composition with an Enter that only its key code tells from an ordinary one. */
const COMPOSING_KEY = 229;

const storable = (text: string) =>
  text
    .toWellFormed()
    .replaceAll("\0", "\ufffd")
    .replace(/[\r\n]+/g, " ");

export function Title({ value, language, isReady, onChange, onDone }: TitleProps) {
  function moveOnAtEnter(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.nativeEvent.isComposing || event.keyCode === COMPOSING_KEY) return;
    event.preventDefault();
    onDone();
  }
  return (
    <div className="editor-title" data-title={value}>
      <textarea
        aria-label="Title"
        placeholder="Title"
        rows={1}
        lang={language}
        dir="auto"
        autoComplete="off"
        enterKeyHint="next"
        readOnly={!isReady}
        value={value}
        onChange={(event) => onChange(storable(event.target.value))}
        onKeyDown={moveOnAtEnter}
      />
    </div>
  );
}
