import type { LucideIcon } from "lucide-react";
import { useEffect, useEffectEvent } from "react";
import { shortcutLabel } from "./Toolbar";

interface SwitchProps {
  label: string;
  icon: LucideIcon;
  isOn: boolean;
  /** With Ctrl and Alt, or ⌘ and Option, this letter works the switch from anywhere in the page. */
  letter?: string;
  onToggle(): void;
}

/** A button of the editor's bar that is on or off. */
export function Switch({ label, icon: Icon, isOn, letter, onToggle }: SwitchProps) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const isAtPlace = event.code === `Key${letter?.toUpperCase()}`;
    // On Windows, AltGr is Ctrl and Alt, and types a letter. On a Mac, Option changes the key's letter.
    const isShortcut = event.metaKey
      ? isAtPlace
      : event.ctrlKey && (event.key === letter || (isAtPlace && !/^[\p{sc=Latin}\p{P}\p{S}]$/u.test(event.key)));
    if (!event.altKey || !isShortcut || document.querySelector("dialog[open]")) return;
    event.preventDefault();
    onToggle();
  });
  useEffect(() => {
    const listening = new AbortController();
    if (letter) addEventListener("keydown", (event) => onKey(event), { signal: listening.signal });
    return () => listening.abort();
  }, [letter]);
  return (
    <button
      type="button"
      className="editor-button"
      aria-label={label}
      title={letter ? `${label} (${shortcutLabel(`Mod-Alt-${letter}`)})` : label}
      aria-keyshortcuts={letter && `Control+Alt+${letter.toUpperCase()}`}
      aria-pressed={isOn}
      onClick={onToggle}
    >
      <Icon size={18} aria-hidden />
    </button>
  );
}
