import { type Element, findAll, findInside, isElement, styleOf } from "./tree";

const MAX_COLUMNS = 50;
const RULES = new Map(Object.entries({ center: ":-:", right: "--:" }));

const childrenNamed = (parent: Element, pattern: RegExp) =>
  parent.children.filter(isElement).filter(({ tag }) => pattern.test(tag));

const span = (cell: Element, name: string) => Math.max(1, parseInt(cell.attributes[name] ?? "") || 1);

/**
 * A table's cells by row and column, with gaps where a cell spans several.
 * Null for a table that lays out a page, and for one that Markdown cannot hold.
 */
export function gridOf(table: Element): (Element | undefined)[][] | null {
  if (table.attributes.role === "presentation" || findInside(table, ({ tag }) => /^(table|pre)$/.test(tag)))
    return null;
  const rows = childrenNamed(table, /^(thead|tbody|tfoot|tr)$/).flatMap((part) =>
    part.tag === "tr" ? [part] : childrenNamed(part, /^tr$/),
  );
  for (const head of childrenNamed(table, /^thead$/))
    for (const cell of findAll(head, ({ tag }) => tag === "td")) cell.tag = "th";
  const coveredUntil: number[] = [];
  const grid = [];
  for (const [y, row] of rows.entries()) {
    const cells: (Element | undefined)[] = [];
    let x = 0;
    for (const cell of childrenNamed(row, /^t[dh]$/)) {
      while ((coveredUntil[x] ?? 0) > y) x++;
      cells[x] = cell;
      const end = x + span(cell, "colspan");
      if (end > MAX_COLUMNS) return null;
      for (; x < end; x++) coveredUntil[x] = y + span(cell, "rowspan");
    }
    if (cells.length) grid.push(cells);
  }
  return grid.some((cells) => cells.length > 1) ? grid : null;
}

function rule(cell: Element | undefined): string {
  const alignment = cell && (cell.attributes["data-align"] ?? cell.attributes.align ?? styleOf(cell, "text-align"));
  return RULES.get(alignment ?? "") ?? "---";
}

/** The first row is the header if it is marked as one, or is bold. If not, the header is empty, and is not shown. */
export function writeTable(grid: (Element | undefined)[][], writeCell: (cell: Element) => string): string {
  const columns = Array.from({ length: grid.reduce((most, row) => Math.max(most, row.length), 0) }, (_, x) => x);
  const rows = grid.map((row) => columns.map((x) => (row[x] ? writeCell(row[x]).replaceAll("|", "\\|") : "")));
  const isHeader = grid[0]!.some((cell) => cell?.tag === "th") || rows[0]!.every((text) => /^(?:\*\*|$)/.test(text));
  if (!isHeader) rows.unshift(columns.map(() => ""));
  rows.splice(
    1,
    0,
    columns.map((x) => rule(grid[0]![x])),
  );
  return rows.map((row) => `| ${row.join(" | ")} |`).join("\n");
}
