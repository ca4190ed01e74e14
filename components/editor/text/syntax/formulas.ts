import { tags } from "@lezer/highlight";
import type { Line, MarkdownConfig } from "@lezer/markdown";
import { formulaAt } from "@/lib/markdown/syntax";

const DOLLAR = "$".charCodeAt(0);

const opensBlock = ({ text, pos, next }: Line) =>
  next === DOLLAR && text.startsWith("$$", pos) && !text.includes("$$", pos + 2);

/** `Formula` within a line, and `FormulaBlock` from a line that opens with `$$`. One that is not closed yet ends at a blank line. */
export const formulas: MarkdownConfig = {
  defineNodes: [
    { name: "Formula", style: tags.monospace },
    { name: "FormulaBlock", block: true },
    { name: "FormulaMark", style: tags.processingInstruction },
  ],
  parseInline: [
    {
      name: "Formula",
      before: "InlineCode",
      parse(context, next, start) {
        if (next !== DOLLAR) return -1;
        const { text, offset } = context;
        const match = formulaAt(text, start - offset);
        if (!match) {
          // A row of dollars that opens nothing is text as a whole.
          let end = start;
          while (context.char(end) === DOLLAR) end++;
          return end;
        }
        const [from, to, end] = [match.from + offset, match.to + offset, match.end + offset];
        const marks = [context.elt("FormulaMark", start, from), context.elt("FormulaMark", to, end)];
        return context.addElement(context.elt("Formula", start, end, marks));
      },
    },
  ],
  parseBlock: [
    {
      name: "FormulaBlock",
      before: "FencedCode",
      endLeaf: (_context, line, leaf) => opensBlock(line) && leaf.content.split("$$").length % 2 === 1,
      parse(context, line) {
        if (!opensBlock(line)) return false;
        const from = context.lineStart + line.pos;
        const children = [context.elt("FormulaMark", from, from + 2)];
        const column = line.basePos;
        let isClosed = false;
        while (context.nextLine() && !isClosed && line.basePos >= column && line.pos < line.text.length) {
          children.push(...line.markers);
          const closing = line.text.indexOf("$$", line.pos);
          isClosed = closing >= 0;
          if (isClosed)
            children.push(context.elt("FormulaMark", context.lineStart + closing, context.lineStart + closing + 2));
        }
        context.addElement(context.elt("FormulaBlock", from, context.prevLineEnd(), children));
        return true;
      },
    },
  ],
};
