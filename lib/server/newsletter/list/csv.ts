import { stringify } from "csv-stringify/sync";
import { db } from "../../db/client";

const BATCH = 2000;

/** A spreadsheet takes a cell that starts with an apostrophe as text. The import takes it off again. */
const asText = (cell: string) => (/^[=+\-@'|%]/.test(cell) ? `'${cell}` : cell);

/** A blog's list, piece by piece. A full export has the tokens, so that links in old mail work after a move. */
export async function* listCsv(blogId: number, { withTokens = false } = {}): AsyncGenerator<string> {
  const columns = ["email", "status", "created_at", ...(withTokens ? ["unsubscribe_token"] : [])];
  const csv = (rows: string[][]) => stringify(rows, { record_delimiter: "windows" });
  // Without the byte-order mark, Excel reads UTF-8 as a legacy encoding.
  yield `\ufeff${csv([columns])}`;
  for (let after = ""; ;) {
    const rows = await db.subscriber.findMany({
      where: { blogId, email: { gt: after } },
      orderBy: { email: "asc" },
      take: BATCH,
    });
    if (rows.length === 0) return;
    yield csv(
      rows.map(({ email, state, createdAt, token }) =>
        [email, state, createdAt.toISOString(), token].slice(0, columns.length).map(asText),
      ),
    );
    after = rows.at(-1)!.email;
  }
}
