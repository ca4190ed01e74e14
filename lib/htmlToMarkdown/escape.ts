// Only what Markdown would misread is escaped, because the writer goes on to edit the result.

const IN_A_LINE =
  /[\\`]|(?<!\w )\*|\*(?! \w)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^~|~(?=~|$)|(?<=~)~|\](?=[(:]|$)|\[(?=\^)|\$(?!\d)|<(?![ =])|&(?=#?\w*(;|$))/gu;

export function escapeText(text: string, inBrackets = false, nearFormulas = false): string {
  const signs = text.replace(IN_A_LINE, "\\$&");
  const escaped = nearFormulas ? signs.replace(/\$(?=\d)/g, "\\$&") : signs;
  return inBrackets ? escaped.replace(/\\.|[[\]]/g, (found) => (found.length > 1 ? found : `\\${found}`)) : escaped;
}

/** Stops a line of prose from reading as a heading, quote, list item, task, rule or table. */
export const escapeLineStart = (line: string) =>
  line.replace(/^(?=#{1,6}( |$)|>|[-+*]( |$)|\[[ xX]\] |[-=|: ]+$)/, "\\").replace(/^(\d{1,9})(?=[.)]( |$))/, "$1\\");

/** What goes between the parentheses of a link or an image. */
export function destination(address: string, title?: string): string {
  const plain = address.replace(/[\s<>\\|`]/g, encodeURIComponent).replace(/[()]|&(?=#?\w+;)/g, "\\$&");
  const tidyTitle = title?.replace(/\s+/g, " ").trim();
  return tidyTitle ? `${plain} "${tidyTitle.replace(/["\\]/g, "\\$&")}"` : plain;
}

/** A line of Markdown as an image's title. A caption is read as it is written, so quotes that need no escape are best. */
export function captionTitle(caption: string): string {
  const quotes = ['""', "''", "()"].find(
    ([opening, closing]) => !caption.includes(opening!) && !caption.includes(closing!),
  );
  const whole = caption.replace(/\\[^]?/g, (escape) => (escape.length > 1 ? escape : "\\\\"));
  return quotes
    ? quotes[0] + whole + quotes[1]
    : `"${whole.replace(/\\[^]|"/g, (found) => (found === '"' ? '\\"' : found))}"`;
}

/** A run of backticks longer than any in the code. */
function backticksAround(code: string, atLeast: number): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(atLeast, longest + 1));
}

export function codeSpan(code: string): string {
  const ticks = backticksAround(code, 1);
  const pad = code.startsWith("`") || code.endsWith("`") ? " " : "";
  return ticks + pad + code + pad + ticks;
}

export function codeBlock(code: string, language = ""): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language}\n${code}\n${fence}`;
}
