import { ageClass, EMPTY_CHECKPOINT, orderSteps, type Replacement, scaleOf, type Steps } from "../wordAge";
import { outline } from "./document";
import { layOut, type Layout } from "./render";

/** A draft as readers would see it through the default lens, block by block, so that a preview can patch itself. */
export interface Proof<Html = string> {
  wordCount: number;
  steps: Steps;
  /** Each top-level block's start in the source. */
  starts: number[];
  blocks: Html[];
}

/** A proof in which a block that stayed the same is its index in the proof before. It has no steps if they stayed. */
export type ProofNews = Omit<Proof<string | number>, "steps"> & { steps?: Steps };

export const proofAfter = (before: Proof | undefined, { steps, blocks, ...rest }: ProofNews): Proof => ({
  ...rest,
  steps: steps ?? before!.steps,
  blocks: blocks.map((html) => (typeof html === "string" ? html : before!.blocks[html]!)),
});

/** A hasty proof keeps the brackets of the last one until the number of words has changed by this share. */
const DRIFT = 0.02;

interface Block {
  length: number;
  layout: Layout;
  html?: string;
  index?: number;
}

/** Follows one draft through its changes, and lays out again only the blocks that they touch. */
export class ProofPress {
  private body = EMPTY_CHECKPOINT.body;
  private blocks = new Map<number, Block>();
  private references = "";
  private scale = scaleOf([]);
  private wordsInScale = 0;

  /** Each new word shifts all the brackets a little. A hasty proof, made between two keys, leaves that for later. */
  proof(change: Replacement, isHasty: boolean): ProofNews {
    this.layOutAfter(change);
    const blocks = [...this.blocks.values()];
    const wordCount = blocks.reduce((sum, { layout }) => sum + layout.words.length, 0);
    const keepsScale = isHasty && Math.abs(wordCount - this.wordsInScale) < Math.floor(DRIFT * wordCount);
    const steps = keepsScale ? undefined : orderSteps(blocks.flatMap(({ layout }) => layout.words));
    if (steps) [this.scale, this.wordsInScale] = [scaleOf(steps), wordCount];

    const news: ProofNews = { wordCount, steps, starts: [], blocks: [] };
    for (const [start, block] of this.blocks) {
      const known = block.html;
      if (steps || known === undefined)
        block.html = block.layout.html(({ bornAt }) => `class="${ageClass(this.scale(bornAt))}"`);
      if (!block.html) continue;
      news.blocks.push(block.html === known ? block.index! : block.html);
      block.index = news.starts.push(start) - 1;
    }
    return news;
  }

  private layOutAfter({ from, to, insert }: Replacement): void {
    this.body = this.body.replace(from, to, insert);
    const { blocks, references } = outline(this.body.toString());
    const spelled = JSON.stringify(references);
    const known = spelled === this.references ? this.blocks : undefined;
    const end = from + insert.text.length;
    [this.references, this.blocks] = [spelled, new Map()];
    for (const block of blocks) {
      const length = block.to - block.from;
      const oldStart = block.to <= from ? block.from : block.from >= end ? block.from - end + to : -1;
      const old = known?.get(oldStart);
      const layout = () => layOut(this.body.slice(block.from, block.to), references);
      this.blocks.set(block.from, old?.length === length ? old : { length, layout: layout() });
    }
  }
}
