// Jekyll's and Hugo's parsers take YAML that the standard forbids. These mend it, and keep the numbers of its lines.

/** A line's indent, its list marks, and its key with the spaces after that. */
const LINE_START = /^[^\S\n]*(?:-[^\S\n]+)*(?:["']?[\p{L}\p{N}_.-]+["']?[^\S\n]*[:=][^\S\n]*)?/gmu;

/** No-break and other wide spaces, which word processors and some keyboards type, ahead of a value. */
export const withPlainSpaces = (source: string) =>
  source.replace(LINE_START, (start) => start.replace(/[^\S\t]/g, " "));

const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'`;
const BRACKETED = String.raw`\[[^[\]]*\]|\{[^{}]*\}`;
const BLOCK_TEXT = String.raw`[|>][-+\d]*[ \t]*(?:\n(?:\1[ \t].*|[ \t]*$))*`;
const VALUE = new RegExp(
  String.raw`^([ \t]*)((?:- +)*(?:[^\s"'#:][^\n:]*:(?:[ \t]+|[ \t]*\n[ \t]+)|- +))(${BLOCK_TEXT}|${QUOTED}|${BRACKETED})`,
  "gm",
);

/**
 * Indents the further lines of a value in quotes or brackets:
 *
 *     excerpt: "one        excerpt: "one
 *     two"            ->     two"
 */
export const withWrappedValuesIndented = (source: string) =>
  source.replace(VALUE, (whole, indent: string, key: string, value: string) => {
    if (/^[|>]/.test(value)) return whole;
    const deeper = " ".repeat(Math.min(100, indent.length + key.length));
    return indent + key + value.replaceAll("\n", `\n${deeper}`);
  });
