import { describeMoment } from "@/lib/story/writingTime";
import type { WordTimes } from "@/lib/server/story/wordTimes";
import { findWords } from "./findWords";
import { loadWordTimes, type Source } from "./source";

const EDGE = 8;

function caretAt(x: number, y: number): [node?: Node, offset?: number] {
  if ("caretPositionFromPoint" in Document.prototype) {
    const caret = document.caretPositionFromPoint(x, y);
    return [caret?.offsetNode, caret?.offset];
  }
  const range = document.caretRangeFromPoint(x, y);
  return [range?.startContainer, range?.startOffset];
}

function describeWord({ clock, moments, pasted }: WordTimes, word: number): string {
  const moment = moments[word] ?? null;
  if (moment === null) return "Imported, age unknown";
  const when = `${pasted.includes(word) ? "pasted " : ""}${describeMoment(clock, moment)}`;
  return when[0]!.toUpperCase() + when.slice(1);
}

/**
 * Loads a post's times, and gives a function that tells when the word at a point of the window was written.
 * The text itself is never touched, so selecting and screen readers are undisturbed.
 */
export async function loadWordTips(prose: Element, tip: HTMLElement, source: Source) {
  const times = await loadWordTimes(source);
  const pieces = findWords(prose, times.lengths);

  function wordAt(x: number, y: number) {
    const [node, offset = 0] = caretAt(x, y);
    for (const { word, from, to } of pieces.get(node as Text) ?? []) {
      if (offset < from || offset > to) continue;
      const range = new Range();
      range.setStart(node!, from);
      range.setEnd(node!, to);
      for (const box of range.getClientRects()) {
        if (x >= box.left && x <= box.right && y >= box.top - 4 && y <= box.bottom + 4) return { word, box };
      }
    }
  }

  return (x: number, y: number) => {
    const found = wordAt(x, y);
    tip.hidden = !found;
    if (!found) return;
    const { left, top, width, height } = found.box;
    const label = tip.firstElementChild as HTMLElement;
    label.textContent = describeWord(times, found.word);
    Object.assign(tip.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    const furthest = document.documentElement.clientWidth - EDGE - label.offsetWidth;
    label.style.left = `${Math.max(EDGE, Math.min(furthest, left + (width - label.offsetWidth) / 2)) - left}px`;
    tip.classList.toggle("word-tip-below", top < label.offsetHeight + EDGE);
  };
}
