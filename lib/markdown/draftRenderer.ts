import { ageClass, EMPTY_CHECKPOINT, orderSteps, type Replacement, scaleOf } from "../wordAge";
import { crossReferences, type CrossReferences, dependenciesOf } from "./crossReferences";
import { outline, parseDocument } from "./document";
import type { Note } from "./notes";
import { notesSection } from "./notesHtml";
import type { RenderOptions } from "./options";
import { type Part, type PartHtml, partOf, renderPart } from "./parts";
import type { Problem, RenderUpdate } from "./renderedDraft";
import { languageOf, type Libraries, Typesetting } from "./typesetting";

/** While the writer types, the brackets are kept until the number of words has changed by this share. */
const DRIFT = 0.02;

interface Block extends Part {
  length: number;
  /** Its HTML, what that took from other blocks, and its problems with offsets in the block. */
  rendered?: PartHtml & { dependencies: string; problems: Problem[] };
}

/** Follows one draft through its changes, and parses again only the blocks that they touch. */
export class DraftRenderer {
  private body = EMPTY_CHECKPOINT.body;
  private blocks = new Map<number, Block>();
  private definitions = "";
  private scale = scaleOf([]);
  private wordsInScale = 0;
  private readonly libraries: Libraries = {};
  private setting = "";
  /** Where each block's HTML stood in the last update. */
  private sent = new Map<string, number>();

  /** Each new word shifts all the brackets a little. While the writer `isTyping`, that is left for later. */
  async update(change: Replacement, isTyping: boolean, options: RenderOptions = {}): Promise<RenderUpdate> {
    this.parseAfter(change);
    const blocks = [...this.blocks.values()];
    await this.loadLibraries(blocks);
    const wordCount = blocks.reduce((sum, { words }) => sum + words.length, 0);
    const keepsScale = isTyping && Math.abs(wordCount - this.wordsInScale) < Math.floor(DRIFT * wordCount);
    const steps = keepsScale ? undefined : orderSteps(blocks.flatMap(({ words }) => words));
    if (steps) [this.scale, this.wordsInScale] = [scaleOf(steps), wordCount];

    const setting = JSON.stringify([options, Object.keys(this.libraries)]);
    if (steps || setting !== this.setting) for (const block of blocks) block.rendered = undefined;
    this.setting = setting;
    const cross = crossReferences(blocks.map(({ document }) => document));
    this.render(blocks, cross, options);
    return { wordCount, steps, ...this.collect(cross, options) };
  }

  private parseAfter({ from, to, insert }: Replacement): void {
    this.body = this.body.replace(from, to, insert);
    const { blocks, definitions } = outline(this.body.toString());
    const spelled = JSON.stringify([definitions.references, [...definitions.noteLabels]]);
    const known = spelled === this.definitions ? this.blocks : undefined;
    const end = from + insert.text.length;
    [this.definitions, this.blocks] = [spelled, new Map()];
    for (const block of blocks) {
      const length = block.to - block.from;
      const oldStart = block.to <= from ? block.from : block.from >= end ? block.from - end + to : -1;
      const old = known?.get(oldStart);
      const parse = () => {
        const { text, stamps } = this.body.slice(block.from, block.to);
        return { length, ...partOf(parseDocument(text, definitions), stamps) };
      };
      this.blocks.set(block.from, old?.length === length ? old : parse());
    }
  }

  /** While a library cannot be fetched, formulas show their source and code has no colours. */
  private async loadLibraries(blocks: Block[]): Promise<void> {
    const { libraries } = this;
    const leaves = blocks.flatMap(({ document }) => document.leaves);
    try {
      if (!libraries.FormulaWriter && leaves.some(({ formulas }) => formulas.size > 0))
        libraries.FormulaWriter = (await import("./math/formulaWriter")).FormulaWriter;
      if (!libraries.highlight && leaves.some(({ block }) => block.type === "fence" && languageOf(block)))
        libraries.highlight = (await import("./code/highlight")).highlight;
    } catch {
      // The next update tries again.
    }
  }

  private render(blocks: Block[], cross: CrossReferences, options: RenderOptions): void {
    const typesetting = new Typesetting(this.libraries, cross.preamble, options);
    const shared = { cross, typesetting, options };
    for (const block of blocks) {
      const dependencies = dependenciesOf(block.document, cross);
      if (block.rendered?.dependencies === dependencies) continue;
      const html = renderPart(block, ({ bornAt }) => `class="${ageClass(this.scale(bornAt))}"`, shared);
      const problems = block.document.leaves
        .flatMap(({ formulas }) => [...formulas.values()])
        .filter(({ token }) => typesetting.errors.has(token))
        .map(({ token, offsets }) => ({
          from: offsets[0]!,
          to: offsets.at(-1)! + 1,
          message: typesetting.errors.get(token)!,
        }));
      block.rendered = { ...html, dependencies, problems };
    }
  }

  private collect(cross: CrossReferences, options: RenderOptions) {
    const [starts, htmls, problems]: [number[], string[], Problem[]] = [[], [], []];
    const items = new Map<Note, string>();
    /** Where the notes at the end of the source begin. A writer who is there sees the list of notes. */
    let notesStart = Infinity;
    for (const [start, { rendered }] of this.blocks) {
      for (const [note, item] of rendered!.notes) items.set(note, item);
      for (const { from, to, message } of rendered!.problems)
        problems.push({ from: start + from, to: start + to, message });
      notesStart = rendered!.body ? Infinity : Math.min(notesStart, start);
      if (!rendered!.body) continue;
      starts.push(start);
      htmls.push(rendered!.body);
    }
    if (items.size > 0) {
      starts.push(notesStart);
      htmls.push(
        notesSection(
          Array.from(cross.notes.keys(), (note) => items.get(note)!),
          options,
        ),
      );
    }
    const blocks = htmls.map((html) => this.sent.get(html) ?? html);
    this.sent = new Map(htmls.map((html, index) => [html, index]));
    return { starts, blocks, problems };
  }
}
