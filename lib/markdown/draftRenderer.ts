import { ageClass, EMPTY_CHECKPOINT, orderSteps, type Replacement, scaleOf } from "../wordAge";
import { type Document, outline, parsePart } from "./document";
import { nameHeadings } from "./headings";
import { type Layout, layOutDocument } from "./render";
import type { RenderUpdate } from "./renderedDraft";

/** While the writer types, the brackets are kept until the number of words has changed by this share. */
const DRIFT = 0.02;

interface Block {
  length: number;
  document: Document;
  layout: Layout;
  /** The ids of its headings, which depend on the other blocks. */
  ids?: string;
  html?: string;
  index?: number;
}

/** Follows one draft through its changes, and lays out again only the blocks that they touch. */
export class DraftRenderer {
  private body = EMPTY_CHECKPOINT.body;
  private blocks = new Map<number, Block>();
  private references = "";
  private scale = scaleOf([]);
  private wordsInScale = 0;

  /** Each new word shifts all the brackets a little. While the writer `isTyping`, that is left for later. */
  update(change: Replacement, isTyping: boolean): RenderUpdate {
    this.layOutAfter(change);
    const blocks = [...this.blocks.values()];
    nameHeadings(blocks.flatMap(({ document }) => document.headings));
    const wordCount = blocks.reduce((sum, { layout }) => sum + layout.words.length, 0);
    const keepsScale = isTyping && Math.abs(wordCount - this.wordsInScale) < Math.floor(DRIFT * wordCount);
    const steps = keepsScale ? undefined : orderSteps(blocks.flatMap(({ layout }) => layout.words));
    if (steps) [this.scale, this.wordsInScale] = [scaleOf(steps), wordCount];

    const update: RenderUpdate = { wordCount, steps, starts: [], blocks: [] };
    for (const [start, block] of this.blocks) {
      const known = block.html;
      const ids = block.document.headings.map(({ token }) => token.attrGet("id")).join();
      if (steps || ids !== block.ids)
        block.html = block.layout.html(({ bornAt }) => `class="${ageClass(this.scale(bornAt))}"`);
      block.ids = ids;
      if (!block.html) continue;
      update.blocks.push(block.html === known ? block.index! : block.html);
      block.index = update.starts.push(start) - 1;
    }
    return update;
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
      if (old?.length === length) {
        this.blocks.set(block.from, old);
        continue;
      }
      const { text, stamps } = this.body.slice(block.from, block.to);
      const document = parsePart(text, references);
      this.blocks.set(block.from, { length, document, layout: layOutDocument(document, stamps) });
    }
  }
}
