import { useState, useSyncExternalStore } from "react";

const neverChanges = () => () => {};

/** A browser that blocks storage throws on any use of it. */
function inStorage<Result>(act: (storage: Storage) => Result): Result | null {
  try {
    return act(localStorage);
  } catch {
    return null;
  }
}

/** A switch that this browser remembers. It starts on where `media` matches, and is remembered only there. */
export function usePreference(name: string, media = "all"): [isOn: boolean, toggle: () => void] {
  const key = `senescribe-${name}`;
  const applies = () => matchMedia(media).matches;
  const read = () => applies() && inStorage((storage) => storage.getItem(key)) !== "off";
  const stored = useSyncExternalStore(neverChanges, read, () => false);
  const [chosen, setChosen] = useState<boolean>();
  const isOn = chosen ?? stored;
  function toggle(): void {
    setChosen(!isOn);
    if (applies()) inStorage((storage) => storage.setItem(key, isOn ? "off" : "on"));
  }
  return [isOn, toggle];
}
