// Unicode sets these two aside for a program's own use.
const MARKS = /[\ufdd0\ufdd1]/g;
const TICKET = /\ufdd0(\d+)\ufdd1/g;

/** Holds pieces of a text, such as code, out of the way while the rest is rewritten. */
export class Shelf {
  private readonly pieces: string[] = [];

  /** Makes a text safe to take pieces from. */
  static clean = (text: string) => text.replace(MARKS, "");

  /** Gives the ticket that stands in the text until `restore`. */
  put(piece: string): string {
    return `\ufdd0${this.pieces.push(this.restore(piece)) - 1}\ufdd1`;
  }

  restore(text: string): string {
    return text.replace(TICKET, (_, index) => this.pieces[Number(index)] ?? "");
  }
}
