import type { WordTimes } from "@/lib/server/story/wordTimes";
import { findWords } from "../findWords";
import type { Stage } from "./stage";

const UNWRITTEN = "unwritten";

/** The published words, each appearing in its final place. Nothing moves, so a step costs no layout. */
export function wordStage(prose: HTMLElement, { lengths, moments }: WordTimes): Stage {
  const element = prose.cloneNode(true) as HTMLElement;
  const spans = lengths.map((): HTMLElement[] => []);
  for (const [node, pieces] of findWords(element, lengths)) {
    const run = node.parentElement!.closest("span");
    const parts = new DocumentFragment();
    let end = 0;
    for (const { word, from, to } of pieces) {
      const span = document.createElement("span");
      span.textContent = node.data.slice(from, to);
      span.className = `${run?.className ?? ""} ${moments[word] === null ? "" : UNWRITTEN}`;
      spans[word]!.push(span);
      parts.append(node.data.slice(end, from), span);
      end = to;
    }
    parts.append(node.data.slice(end));
    (run ?? node).replaceWith(parts);
  }
  for (const link of element.querySelectorAll("a")) link.removeAttribute("href");

  const order = moments.flatMap((moment, word) => (moment === null ? [] : word));
  order.sort((a, b) => moments[a]! - moments[b]!);
  let shown = 0;
  return {
    element,
    moments: order.map((word) => moments[word]!),
    show(steps) {
      for (const word of order.slice(Math.min(shown, steps), Math.max(shown, steps))) {
        for (const span of spans[word]!) span.classList.toggle(UNWRITTEN, steps < shown);
      }
      shown = steps;
      return spans[order[Math.max(0, steps - 1)]!]?.[0];
    },
  };
}
