import { ageClass, type AgedText, orderSteps, scaleOf, sliceText, type Steps } from "../wordAge";
import { outline } from "./document";
import { layOut } from "./render";

/** A draft as readers would see it through the default lens, block by block, so that a preview can patch itself. */
export interface Proof {
  wordCount: number;
  steps: Steps;
  /** Each top-level block's start in the source, and its HTML. */
  blocks: { from: number; html: string }[];
}

export function proofOf(aged: AgedText): Proof {
  const { blocks, references } = outline(aged.text);
  const layouts = blocks.map(({ from, to }) => layOut(sliceText(aged, from, to), references));
  const words = layouts.flatMap((layout) => layout.words);
  const steps = orderSteps(words);
  const scale = scaleOf(steps);
  const rendered = layouts.map((layout, index) => ({
    from: blocks[index]!.from,
    html: layout.html((word) => `class="${ageClass(scale(word.bornAt))}"`),
  }));
  return { wordCount: words.length, steps, blocks: rendered.filter(({ html }) => html) };
}
