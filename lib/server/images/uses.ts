// Where images are used. Each function takes the ids that it finds out of `unused`.
import { imagePath } from "@/lib/paths";
import { applyChanges, decodeChanges, EMPTY_CHECKPOINT } from "@/lib/wordAge";
import { db, Prisma } from "../db/client";
import { IMAGE_ID, IMAGE_ID_LENGTH, imageIdsIn } from "./images";

/**
 * The columns whose text can hold the address of an image, whoever owns the row and whether or not it is deleted.
 * A column with a foreign key to `Image` needs no entry: those are found in the catalogue.
 */
const TEXT_COLUMNS = {
  Draft: ["text"],
  Publication: ["text"],
  Post: ["cover"],
  Schedule: ["text", "cover"],
  Comment: ["text"],
  Blog: ["description", "picture", "icon", "navigation", "footer", "biography"],
  Style: ["css"],
};

const ADDRESS_START = imagePath("");
const ADDRESS_LENGTH = ADDRESS_START.length + IMAGE_ID_LENGTH;
const BATCHES_PER_READ = 200;

export async function dropUsedInRows(unused: Set<string>): Promise<void> {
  const keys = await db.$queryRaw<{ table: string; column: string }[]>`
    SELECT conrelid::regclass::text AS table, quote_ident(attname) AS column
    FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
    WHERE confrelid = '"Image"'::regclass AND conrelid <> '"ImageVariant"'::regclass`;
  const queries = [
    ...keys.map(({ table, column }) => Prisma.raw(`SELECT ${column} FROM ${table}`)),
    ...Object.entries(TEXT_COLUMNS).flatMap(([table, columns]) =>
      columns.map((column) =>
        Prisma.raw(
          `SELECT (regexp_matches("${column}"::text, '${ADDRESS_START}(${IMAGE_ID})', 'g'))[1] FROM "${table}"`,
        ),
      ),
    ),
  ];
  const used = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT id FROM (${Prisma.join(queries, " UNION ALL ")}) AS used (id) WHERE id = ANY(${[...unused]})`;
  for (const { id } of used) unused.delete(id);
}

/** A log holds ASCII as it is, so an address that arrived in one piece is found without decoding, in anyone's post. */
export async function dropPastedInLogs(unused: Set<string>): Promise<void> {
  const used = await db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT found[1] AS id
    FROM "EditBatch", regexp_matches(encode(changes, 'escape'), ${`${ADDRESS_START}(${IMAGE_ID})`}, 'g') AS found
    WHERE found[1] = ANY(${[...unused]})`;
  for (const { id } of used) unused.delete(id);
}

/** An address can also come about by several edits, as when one id is changed into another. Replaying finds those. */
export async function dropTypedInLogs(unused: Set<string>, ownerId: number, signal?: AbortSignal): Promise<void> {
  for (const { id: postId } of await db.post.findMany({ where: { blog: { ownerId } }, select: { id: true } })) {
    if (signal?.aborted || unused.size === 0) return;
    let { body } = EMPTY_CHECKPOINT;
    for (let since = -1, isDone = false; !isDone;) {
      const batches = await db.editBatch.findMany({
        where: { postId, version: { gt: since } },
        select: { version: true, changes: true },
        orderBy: { version: "asc" },
        take: BATCHES_PER_READ,
      });
      for (const change of batches.flatMap(({ changes }) => decodeChanges(changes))) {
        body = applyChanges(body, [change]);
        const to = Math.min(body.length, change.from + change.insert.length + ADDRESS_LENGTH);
        for (const id of imageIdsIn(body.slice(Math.max(0, change.from - ADDRESS_LENGTH), to).text)) unused.delete(id);
      }
      [since, isDone] = [batches.at(-1)?.version ?? since, batches.length < BATCHES_PER_READ];
    }
  }
}
