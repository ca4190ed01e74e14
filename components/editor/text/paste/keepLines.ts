// In plain text a line end is meant, as in a poem or an address. Markdown would run the lines together.
import { LIMITS } from "@/lib/limits";
import { postParser } from "../syntax/language";

/** The narrowest that programs wrap prose. */
const NARROWEST_WRAP = 60;
const WIDEST_WRAP = 120;

/** Whether a program ended these lines, each where the next word would not fit, and some in mid-sentence. */
function isWrapped(lines: string[]): boolean {
  const width = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const isFull = (line: string, index: number) =>
    index === lines.length - 1 || line.length + 1 + lines[index + 1]!.split(" ", 1)[0]!.length > 0.9 * width;
  const endsMidSentence = /[\p{L},]\n[\s>]*\p{Ll}/u.test(lines.join("\n"));
  return width >= NARROWEST_WRAP && width <= WIDEST_WRAP && lines.every(isFull) && endsMidSentence;
}

function withBreaks(paragraph: string, keepsIndents: boolean): string {
  const lines = paragraph.split("\n");
  if (lines.length === 1 || isWrapped(lines)) return paragraph;
  const broken = lines.map((line, index) =>
    index === lines.length - 1 || line.endsWith("\\") ? line : `${line.trimEnd()}  `,
  );
  // Markdown drops the spaces that start a line, but not no-break ones.
  const indent = (spaces: string) => "\u00a0".repeat(spaces.replaceAll("\t", "    ").length);
  return (keepsIndents ? broken.map((line) => line.replace(/^[ \t]+/, indent)) : broken).join("\n");
}

/** Makes the line ends within paragraphs hard breaks. Lists, tables, code, wrapped prose and what is plainly Markdown are left as they are. */
export function keepLines(text: string): string {
  if (text.length > LIMITS.postCharacters || !/.\n./.test(text)) return text;
  const pieces: string[] = [];
  let done = 0;
  postParser.parse(text).iterate({
    enter({ name, from, to, node }) {
      if (name !== "Paragraph") return true;
      if (node.getChild("Formula") || node.getChild("TagMark") || node.getChild("CalloutMark")) return false;
      pieces.push(text.slice(done, from), withBreaks(text.slice(from, to), node.parent!.type.isTop));
      done = to;
      return false;
    },
  });
  return pieces.join("") + text.slice(done);
}
