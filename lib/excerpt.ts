const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });

/** The start of a text on one line, of about `length` characters, cut between words where the script has spaces. */
export function opening(text: string, length: number): string {
  const start = text
    .trimStart()
    .slice(0, length * 4)
    .replace(/\s+/g, " ")
    .trimEnd();
  if (start.length <= length) return start;
  const space = start.lastIndexOf(" ", length);
  const end = space > length / 2 ? space : graphemes.segment(start).containing(length)!.index;
  return `${start.slice(0, end).replace(/[\s.,;:]+$/, "")}…`;
}

const HEADING_LENGTH = 60;

/** What to call a post: its title, or else its first words. */
export const postHeading = ({ title, excerpt }: { title: string; excerpt: string }) =>
  title.trim() || opening(excerpt, HEADING_LENGTH) || "Untitled";
