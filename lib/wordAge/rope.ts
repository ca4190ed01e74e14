import { type AgedText, joinTexts, type Range, sliceText } from "./agedText";

const CHUNK = 512;

/** Equal pieces, each between one and two chunks long unless the whole is shorter. */
function cut(whole: AgedText): AgedText[] {
  const { length } = whole.text;
  if (length < 2 * CHUNK) return [whole];
  const count = Math.floor(length / CHUNK);
  const edge = (index: number) => Math.floor((index * length) / count);
  return Array.from({ length: count }, (_, index) => sliceText(whole, edge(index), edge(index + 1)));
}

export interface Replacement extends Range {
  insert: AgedText;
}

/**
 * An immutable aged text in chunks, so that an edit copies one chunk and not the post. With chunks of four letters:
 *
 *   before               [The ][tide][ ran]
 *   replace(5, 7, "al")  [The ][tale][ ran]    only the middle chunk is new: both ropes share the other two
 *
 * Keeping an old version therefore costs little, and `changeSince` finds an edit by looking for the chunks that differ.
 */
export class Rope {
  private constructor(
    readonly chunks: readonly AgedText[],
    readonly length: number,
    /** A chunk and its offset. Edits come near each other, so searches start at the last one. */
    private readonly near: readonly [index: number, start: number],
  ) {}

  static of(whole: AgedText): Rope {
    return new Rope(cut(whole), whole.text.length, [0, 0]);
  }

  /** From the `chunks` of another rope. */
  static ofChunks(chunks: readonly AgedText[]): Rope {
    const length = chunks.reduce((sum, chunk) => sum + chunk.text.length, 0);
    return new Rope(chunks, length, [0, 0]);
  }

  /** The whole text, joined on each call. */
  toString(): string {
    return this.chunks.map((chunk) => chunk.text).join("");
  }

  /** A part of the text with its ages, or all of it. */
  slice(from = 0, to = this.length): AgedText {
    let [index, start] = this.find(from);
    const parts = [];
    do {
      const chunk = this.chunks[index++]!;
      parts.push(sliceText(chunk, Math.max(0, from - start), to - start));
      start += chunk.text.length;
    } while (start < to && index < this.chunks.length);
    return parts.length === 1 ? parts[0]! : joinTexts(parts);
  }

  replace(from: number, to: number, insert: AgedText): Rope {
    const [first, firstStart] = this.find(from);
    const [last, lastStart] = this.find(to);
    const head = sliceText(this.chunks[first]!, 0, from - firstStart);
    const tail = sliceText(this.chunks[last]!, to - lastStart);
    const isScrap = head.text.length + insert.text.length + tail.text.length < CHUNK / 2;
    const absorbed = isScrap ? this.chunks.slice(last + 1, last + 2) : [];
    const middle = cut(joinTexts([head, insert, tail, ...absorbed]));
    const chunks = this.chunks.toSpliced(first, last + 1 - first + absorbed.length, ...middle);
    return new Rope(chunks, this.length - (to - from) + insert.text.length, [first, firstStart]);
  }

  /** What makes an earlier rope into this one. It is short where the two share most of their chunks. */
  changeSince(earlier: Rope): Replacement {
    const [old, next] = [earlier.chunks, this.chunks];
    const most = Math.min(old.length, next.length);
    let [head, tail, from, kept] = [0, 0, 0, 0];
    while (head < most && old[head] === next[head]) from += old[head++]!.text.length;
    while (head + tail < most && old.at(-1 - tail) === next.at(-1 - tail)) kept += old.at(-++tail)!.text.length;
    // Joined afresh, because a view would take its whole array along to a worker.
    return { from, to: earlier.length - kept, insert: joinTexts(next.slice(head, next.length - tail)) };
  }

  private find(offset: number): [index: number, start: number] {
    const { chunks } = this;
    let [index, start] = this.near;
    while (start > offset) start -= chunks[--index]!.text.length;
    while (index < chunks.length - 1 && start + chunks[index]!.text.length <= offset) {
      start += chunks[index++]!.text.length;
    }
    return [index, start];
  }
}
