/**
 * Finds in `source` each character of texts that were taken from it in order.
 * markdown-it gives no offsets, but all that it drops, other than what is skipped, is punctuation
 * and whitespace. So the next equal letter is always the right one.
 */
export class Finder {
  private cursor = 0;

  constructor(private readonly source: string) {}

  skipTo(offset = 0): void {
    this.cursor = Math.max(this.cursor, offset);
  }

  /** Passes over the next `text`, and gives the offset after it. */
  skip(text: string): number {
    return (this.cursor = this.source.indexOf(text, this.cursor) + text.length);
  }

  locate(text: string, offsets: Int32Array, first: number): void {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      // Whitespace may have been made from other whitespace, so it is not looked for.
      if (code > 32)
        while (this.cursor < this.source.length && this.source.charCodeAt(this.cursor) !== code) this.cursor++;
      offsets[first + index] = code > 32 ? this.cursor++ : this.cursor;
    }
  }
}
