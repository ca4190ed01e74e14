// Bold, italic and struck text, found where the renderer finds them.
import { type DelimiterType, type InlineParser, type MarkdownConfig, parser, Strikethrough } from "@lezer/markdown";
import { FLANK_LENGTH, flanking } from "@/lib/markdown/flanking";

/** Lezer pairs emphasis by CommonMark's rules only for its own delimiter types, which it does not export. */
function delimiterOf(run: string): DelimiterType {
  let type: DelimiterType | undefined;
  const probe: InlineParser = {
    name: "Probe",
    parse(context) {
      type ??= context.getDelimiterAt(0)?.type;
      return -1;
    },
  };
  parser.configure([Strikethrough, { parseInline: [probe] }]).parseInline(`${run}a`, 0);
  return type!;
}

const DELIMITERS = new Map(["*", "_", "~~"].map((run) => [run.charCodeAt(0), delimiterOf(run)]));

const delimiterRun: InlineParser["parse"] = (context, next, start) => {
  const type = DELIMITERS.get(next);
  if (!type) return -1;
  let end = start + 1;
  while (context.char(end) === next) end++;
  const sign = String.fromCharCode(next);
  if (sign === "~" && end - start !== 2) return -1;
  const before = context.slice(Math.max(context.offset, start - FLANK_LENGTH), start);
  const { opens, closes } = flanking(before, sign, context.slice(end, end + FLANK_LENGTH));
  return context.addDelimiter(type, start, end, opens, closes);
};

export const emphasis: MarkdownConfig = {
  remove: ["Strikethrough"],
  parseInline: [{ name: "Emphasis", parse: delimiterRun }],
};
