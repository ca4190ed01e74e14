// kramdown's tables need no header, and may have rules between any rows. A table here has one rule, below its header.

const isRow = (line: string) => /^ {0,3}\|.*[^\s|]/.test(line) && cellsOf(line).length > 1;
const isRule = (line: string) => /^[ \t|:=+-]+$/.test(line) && /[-=]/.test(line) && /[|+]/.test(line);

const cellsOf = (row: string, bar = /(?<!\\)\|/) =>
  row
    .trim()
    .replace(/^[|+]|(?<!\\)[|+]$/g, "")
    .split(bar);

/** Gives a block that is such a table the header and rule that it lacks. An empty header is not shown. */
export function withTableHeads(block: string): string {
  const lines = block.split("\n");
  if (!lines.every((line) => isRow(line) || isRule(line)) || lines.every(isRule)) return block;
  const rows = lines.filter((line) => !isRule(line));
  const width = rows.reduce((most, row) => Math.max(most, cellsOf(row).length), 0);
  const firstRow = lines.indexOf(rows[0]!);
  const rule = isRule(lines[firstRow + 1] ?? "") ? lines[firstRow + 1]! : undefined;
  const isPlain =
    rule && rows.length === lines.length - 1 && !/[+=]/.test(rule) && cellsOf(rule).length === cellsOf(rows[0]!).length;
  if (isPlain) return block;

  const stated = cellsOf(rule ?? lines.find(isRule) ?? "", /[|+]/);
  const row = (cell: (index: number) => string) =>
    `|${Array.from({ length: width }, (_, index) => cell(index)).join("|")}|`;
  const head = rule ? cellsOf(rows.shift()!) : [];
  const alignment = (cell = "") => ` ${/^\s*:/.test(cell) ? ":" : ""}---${/:\s*$/.test(cell) ? ":" : ""} `;
  return [row((index) => head[index] ?? " "), row((index) => alignment(stated[index])), ...rows].join("\n");
}
