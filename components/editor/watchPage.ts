import type { Autosave } from "@/lib/autosave/client";

const POLL_MS = 4000;

/** Saves and catches up at the moments that the browser tells of. Returns the way to stop. */
export function watchPage(autosave: Autosave): () => void {
  const watching = new AbortController();
  const { signal } = watching;
  const sync = () => void autosave.sync();
  const flush = () => void autosave.flush();
  addEventListener("online", sync, { signal });
  addEventListener("offline", sync, { signal });
  addEventListener("focus", () => autosave.poll(), { signal });
  addEventListener("pagehide", flush, { signal });
  document.addEventListener("visibilitychange", () => (document.hidden ? flush() : sync()), { signal });
  addEventListener("beforeunload", (event) => autosave.status.keptOn === "screen" && event.preventDefault(), {
    signal,
  });
  function saveOnShortcut(event: KeyboardEvent): void {
    if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    flush();
  }
  addEventListener("keydown", saveOnShortcut, { signal });
  const timer = setInterval(() => document.hidden || autosave.poll(), POLL_MS);
  return () => {
    watching.abort();
    clearInterval(timer);
  };
}
