import { parseEmailAddress } from "@/lib/emailAddress";
import { LIMITS } from "@/lib/limits";
import type { BadRow } from "@/lib/listReport";
import { tooLarge } from "@/lib/refusal";
import { isSubscriberToken } from "../subscriptions";
import {
  DATE_COLUMNS,
  EMAIL_COLUMN,
  type ListedState,
  nameOf,
  readingOf,
  stateOfFile,
  stricter,
  TOKEN_COLUMN,
} from "./columns";
import { forEachRow, type Row } from "./rows";

export interface Entry {
  state: ListedState;
  createdAt?: Date;
  /** From a full export of Senescribe, so that the links in old mail still unsubscribe. */
  token?: string;
}

const MAX_BAD_ROWS = 100;
const MAX_QUOTED = 60;

const quote = (cell: string) =>
  JSON.stringify((cell.length > MAX_QUOTED ? `${cell.slice(0, MAX_QUOTED)}…` : cell).toWellFormed());

const notAnAddress = (cell: string) =>
  `${quote(cell)} ${cell.includes("\ufffd") ? "has a letter in an unknown encoding. Save the file as UTF-8." : "is not an email address."}`;

/** Also as `Ann <ann@example.com>`, as a link, and behind the apostrophe that keeps a spreadsheet from calculating. */
function addressIn(cell: string): string | null {
  const visible = cell.replace(/\p{Cf}/gu, "").replace(/^[,;\s]+|[,;]$/g, "");
  const bare = /^[^<>]*<([^<>]*)>$/.exec(visible)?.[1] ?? /^="(.*)"$/.exec(visible)?.[1] ?? visible;
  return parseEmailAddress(bare.replace(/^mailto:/i, "").replace(/^'(?=[=+\-'|%])/, ""));
}

/** Only ISO 8601 is read: 01/02/2024 could be either of two days. */
function dateIn(cell = ""): Date | undefined {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d[\d:.]*) ?(Z|[+-]\d\d:\d\d)?)?/.exec(cell) ?? [];
  const date = new Date(`${day}T${time}${zone}`);
  return date.getTime() > 0 && date.getTime() < Date.now() ? date : undefined;
}

/** The addresses of one or more files, each once, and the rows that could not be read. */
export class SubscriberList {
  readonly entries = new Map<string, Entry>();
  /** The first of them. */
  readonly badRows: BadRow[] = [];
  badRowCount = 0;

  /** Reads a CSV file of Substack, Ghost, Mailchimp, Buttondown or ours, or a plain list. `text` has plain line ends. */
  async read(file: string, text: string): Promise<void> {
    const fileState = stateOfFile(file);
    let header: string[] | undefined;
    // Lines above a header are a title. If no header comes, they were bad rows.
    let above: Row[] | undefined = [];
    await forEachRow(text, (row) => {
      const holdsAddress = row.cells.some((cell) => cell.includes("@"));
      const names = holdsAddress ? [] : row.cells.map(nameOf);
      if (names.some((name) => EMAIL_COLUMN.test(name))) [header, above] = [names, undefined];
      else if (header) this.addRecord(file, row, header, fileState);
      else if (above && !holdsAddress && above.length < MAX_BAD_ROWS) above.push(row);
      else {
        for (const plain of [...(above ?? []), row]) this.addPlain(file, plain, fileState);
        above = undefined;
      }
    });
  }

  private addRecord(file: string, row: Row, header: string[], state: ListedState): void {
    const cell = (name: string) => row.cells[header.indexOf(name)] ?? "";
    const written = cell(header.find((name) => EMAIL_COLUMN.test(name))!);
    const email = addressIn(written);
    if (!email) return this.refuse(file, row, written ? notAnAddress(written) : "It has no address.");
    const readings = header.map(readingOf);
    if (readings.findLastIndex(Boolean) >= row.cells.length && row.cells.length < header.length)
      return this.refuse(file, row, "It is cut short, so it does not say whether the address is subscribed.");
    // A separator in a name that was not quoted moves the later cells along.
    const stated = row.cells.filter((_, index) => readings[index]);
    if (row.cells.length > header.length && stated.length > 0 && !stated.some(Boolean))
      return this.refuse(file, row, "It has more cells than the header, so its columns cannot be told apart.");
    for (const [index, reading] of readings.entries()) {
      const value = row.cells[index];
      if (!reading || !value) continue;
      const said = reading(nameOf(value));
      if (!said) return this.refuse(file, row, `${quote(value)} does not say whether the address is subscribed.`);
      state = stricter(state, said);
    }
    const token = cell(TOKEN_COLUMN).replace(/^'/, "");
    const createdAt = DATE_COLUMNS.map((name) => dateIn(cell(name))).find(Boolean);
    this.add(email, { state, createdAt, token: isSubscriberToken(token) ? token : undefined });
  }

  /** With no header, every address on the line counts, and a word such as "unsubscribed" beside it. */
  private addPlain(file: string, row: Row, state: ListedState): void {
    const written = row.cells.filter((cell) => cell.includes("@"));
    if (written.length === 0) return this.refuse(file, row, notAnAddress(row.cells.join(" ")));
    for (const cell of row.cells) state = stricter(state, readingOf("type")!(nameOf(cell))!);
    for (const cell of written) {
      const email = addressIn(cell);
      if (email) this.add(email, { state });
      else this.refuse(file, row, notAnAddress(cell));
    }
  }

  private add(email: string, entry: Entry): void {
    const earlier = this.entries.get(email);
    this.entries.set(email, earlier ? { ...earlier, state: stricter(earlier.state, entry.state) } : entry);
    if (this.entries.size > LIMITS.listAddresses)
      throw tooLarge(
        `The list has more than the limit of ${LIMITS.listAddresses.toLocaleString("en")} addresses. Import it in parts.`,
      );
  }

  private refuse(file: string, { line }: Row, problem: string): void {
    if (this.badRowCount++ < MAX_BAD_ROWS) this.badRows.push({ file, line, problem });
  }
}
