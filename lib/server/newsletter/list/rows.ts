import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse";
import { invalid } from "@/lib/refusal";
import { EMAIL_COLUMN, nameOf } from "./columns";

export interface Row {
  /** Where it starts, from 1. */
  line: number;
  cells: string[];
}

const SEPARATORS = [",", ";", "\t", "|"];
const PIECE_BYTES = 64 * 1024;

/** The one that Excel names, or the commonest in the header, or in the first lines that hold addresses. */
function separatorOf(text: string): string {
  const named = /^"?sep=(.)/i.exec(text)?.[1];
  if (named) return named;
  const lines = text.slice(0, PIECE_BYTES).split("\n");
  const isHeader = (line: string) => line.split(/[,;\t|]/).some((cell) => EMAIL_COLUMN.test(nameOf(cell)));
  const header = lines.find((line) => line.includes("@") || isHeader(line));
  const sample = header && !header.includes("@") ? header : lines.filter((line) => line.includes("@")).join("\n");
  const unquoted = sample.replace(/"[^"]*"/g, "");
  const count = (separator: string) => unquoted.split(separator).length;
  return SEPARATORS.reduce((best, each) => (count(each) > count(best) ? each : best));
}

/** Other requests are served between the pieces. */
async function* piecesOf(text: string): AsyncGenerator<Buffer> {
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    yield bytes.subarray(start, start + PIECE_BYTES);
    await setImmediate();
  }
}

/** The rows of a CSV file that are not blank, whatever separates its cells. `text` has plain line ends. */
export async function forEachRow(text: string, take: (row: Row) => void): Promise<void> {
  let line = 1;
  const parser = parse({
    delimiter: separatorOf(text),
    record_delimiter: "\n",
    relax_quotes: true,
    relax_column_count: true,
    ltrim: true,
    on_record(record: string[], { lines }) {
      const cells = record.map((cell) => cell.trim());
      if (cells.some(Boolean)) take({ line, cells });
      line = lines + 1;
      return null;
    },
  });
  try {
    await pipeline(piecesOf(text), parser.resume());
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw invalid(`Line ${line} opens a quotation mark that is never closed. Mend it, and import the file again.`);
  }
}
