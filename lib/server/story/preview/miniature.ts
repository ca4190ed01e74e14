import type { Word } from "@/lib/wordAge";

/** A longer post is shown by this many of its words, evenly spread. */
const MOST_BARS = 450;
/** In characters. */
const LONGEST_BAR = 12;
/** A line's height and a bar's thickness, in widths of a character. */
const [LEADING, THICKNESS] = [2.7, 1.5];
const LARGEST_CHARACTER = 14;

/** The post seen from afar, as SVG: a bar for each word, as large as the box allows. */
export function miniature(
  text: string,
  words: readonly Word[],
  classOf: (word: Word) => string,
  width: number,
  height: number,
): string {
  const count = Math.min(words.length, MOST_BARS);
  const bars = Array.from({ length: count }, (_, bar) => {
    const index = Math.floor((bar * words.length) / count);
    const word = words[index]!;
    const opensParagraph =
      count === words.length && index > 0 && /\n\s*\n/.test(text.slice(words[index - 1]!.end, word.start));
    return {
      length: Math.max(THICKNESS, Math.min(LONGEST_BAR, word.end - word.start)),
      className: classOf(word),
      opensParagraph,
    };
  });

  for (let unit = LARGEST_CHARACTER; ; unit *= 0.97) {
    let [x, y] = [0, 0];
    const placed = bars.map(({ length, className, opensParagraph }) => {
      if (opensParagraph || (x + length) * unit > width) [x, y] = [0, y + LEADING * (opensParagraph ? 1.6 : 1)];
      const box = `x="${x}" y="${y}" width="${length}" height="${THICKNESS}" rx="${THICKNESS / 2}"`;
      x += length + 0.9;
      return `<rect class="${className}" ${box}/>`;
    });
    const spare = height - (y + THICKNESS) * unit;
    if (spare >= 0)
      return `<g fill="currentColor" transform="translate(0 ${spare / 2}) scale(${unit})">${placed.join("")}</g>`;
  }
}
