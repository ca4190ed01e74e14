// What the import of a list of subscribers did.

export interface BadRow {
  file: string;
  line: number;
  problem: string;
}

export interface ListReport {
  /** New subscribers. */
  added: number;
  alreadySubscribed: number;
  /** Those who get no mail because they left or bounced, there or here. */
  unsubscribed: number;
  /** Those who never confirmed there. They are not stored. */
  unconfirmed: number;
  badRowCount: number;
  /** The first hundred. */
  badRows: BadRow[];
}

const counted = (count: number, one: string, many: string) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** As a few sentences. */
export function summarizeList({
  added,
  alreadySubscribed,
  unsubscribed,
  unconfirmed,
  badRowCount,
}: ListReport): string {
  return [
    `Added ${counted(added, "subscriber", "subscribers")}.`,
    alreadySubscribed && `${counted(alreadySubscribed, "was", "were")} on the list already.`,
    unsubscribed && `${counted(unsubscribed, "has", "have")} unsubscribed or bounced, and will get no mail.`,
    unconfirmed && `${counted(unconfirmed, "never confirmed, and was", "never confirmed, and were")} left out.`,
    badRowCount && `${counted(badRowCount, "row", "rows")} could not be read.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The summary, and a line for each bad row. */
export function describeImport(report: ListReport): string {
  const { badRows, badRowCount } = report;
  const rows = badRows.map(({ file, line, problem }) => `Line ${line}${file && ` of ${file}`}: ${problem}`);
  const more = badRowCount > rows.length ? [`And ${(badRowCount - rows.length).toLocaleString("en")} more.`] : [];
  return [summarizeList(report), ...rows, ...more].join("\n");
}
