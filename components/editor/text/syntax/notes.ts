import { tags } from "@lezer/highlight";
import type { Line, MarkdownConfig } from "@lezer/markdown";
import { NOTE_MARK } from "@/lib/markdown/syntax";

/** A note's further lines are indented by this much. */
export const NOTE_INDENT = 4;

function markLength(text: string, offset: number): number {
  NOTE_MARK.lastIndex = offset;
  return NOTE_MARK.exec(text)?.[0].length ?? 0;
}

function labelLength({ text, pos, indent, baseIndent }: Line): number {
  const length = indent - baseIndent < NOTE_INDENT ? markLength(text, pos) : 0;
  return length && text[pos + length] === ":" ? length : 0;
}

/** `NoteMark` in the text, and `Note`, which holds a `NoteLabel` and blocks. */
export const notes: MarkdownConfig = {
  defineNodes: [
    { name: "NoteMark", style: tags.labelName },
    { name: "NoteLabel", style: tags.processingInstruction },
    {
      name: "Note",
      block: true,
      composite(_context, line) {
        if (line.next > -1 && line.indent < line.baseIndent + NOTE_INDENT) return false;
        line.moveBaseColumn(line.baseIndent + NOTE_INDENT);
        return true;
      },
    },
  ],
  parseInline: [
    {
      name: "NoteMark",
      before: "Link",
      parse(context, next, start) {
        const offset = start - context.offset;
        // In `wow![^1]`, no image begins.
        if (next === "!".charCodeAt(0)) return markLength(context.text, offset + 1) ? start + 1 : -1;
        const length = next === "[".charCodeAt(0) && markLength(context.text, offset);
        return length ? context.addElement(context.elt("NoteMark", start, start + length)) : -1;
      },
    },
  ],
  parseBlock: [
    {
      name: "Note",
      before: "LinkReference",
      endLeaf: (_context, line) => labelLength(line) > 0,
      parse(context, line) {
        const length = labelLength(line);
        if (!length) return false;
        const from = context.lineStart + line.pos;
        context.startComposite("Note", line.pos);
        context.addElement(context.elt("NoteLabel", from, from + length + 1));
        line.moveBase(line.skipSpace(line.pos + length + 1));
        return null;
      },
    },
  ],
};
