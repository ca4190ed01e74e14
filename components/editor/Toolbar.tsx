import { type KeyboardEvent, memo, useState } from "react";
import { type Tool, TOOLS } from "./tools";

export const shortcutLabel = (key: string) =>
  key
    .replace("Mod", "Ctrl/⌘")
    .replaceAll("-", "+")
    .replace(/.$/, (letter) => letter.toUpperCase());

/** One stop for the Tab key, with the arrow keys between its buttons. */
export const Toolbar = memo(function Toolbar({ onUse }: { onUse(tool: Tool): void }) {
  const [current, setCurrent] = useState(0);
  function move(event: KeyboardEvent<HTMLElement>): void {
    const to = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    [...event.currentTarget.querySelectorAll("button")].at(to % TOOLS.length)!.focus();
  }
  return (
    <div className="editor-tools" role="toolbar" aria-label="Formatting" onKeyDown={move}>
      {TOOLS.map((tool, index) => (
        <button
          key={tool.label}
          type="button"
          className="editor-button"
          aria-label={tool.label}
          title={tool.key ? `${tool.label} (${shortcutLabel(tool.key)})` : tool.label}
          tabIndex={index === current ? 0 : -1}
          onFocus={() => setCurrent(index)}
          // The text keeps the focus, and a phone its keyboard.
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => onUse(tool)}
        >
          <tool.icon size={18} aria-hidden />
        </button>
      ))}
    </div>
  );
});
