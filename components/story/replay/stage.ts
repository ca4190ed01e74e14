import type { Moment } from "@/lib/story/writingTime";

/** One way of showing a post, or a paragraph of it, as it grows. */
export interface Stage {
  element: HTMLElement;
  /** When each step happened, ascending. */
  moments: Moment[];
  /** Shows the text after this many steps, and gives the element at which the last one happened. */
  show(steps: number): Element | undefined;
}
