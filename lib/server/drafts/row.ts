// The two statements that every change to a draft goes through. They are raw SQL because autosave is the
// busiest route, and this way it needs no transaction and two round trips.
import { createHash } from "node:crypto";
import type { Transaction } from "../db/client";
import { LIMITS } from "@/lib/limits";
import { missing, Refusal, tooLarge } from "@/lib/refusal";
import { encodeChanges, encodeCheckpoint, type Outcome, type StoredCheckpoint } from "@/lib/wordAge";

/** A draft, as one of its owner's requests names it. */
export interface OwnDraft {
  userId: number;
  postId: number;
}

export interface DraftRow extends StoredCheckpoint {
  postId: number;
  version: number;
  publishedVersion: number | null;
  title: string;
  createdAt: Date;
  /** The version that an earlier save with the same key led to. */
  repeatOf: number | null;
}

const hashOf = (key?: string) =>
  key === undefined ? null : createHash("sha256").update(key).digest("hex").slice(0, 32);

/** Someone else's draft, and that of a deleted post, is a 404. */
export async function readRow(tx: Transaction, { userId, postId }: OwnDraft, key?: string): Promise<DraftRow> {
  const [row] = await tx.$queryRaw<DraftRow[]>`
    SELECT d."postId", d.version, d."publishedVersion", d.title, d.text, d.ages, d.memory, p."createdAt",
      (SELECT version FROM "EditBatch" WHERE "postId" = d."postId" AND "keyHash" = ${hashOf(key)}::uuid) AS "repeatOf"
    FROM "Draft" d JOIN "Post" p ON p.id = d."postId" JOIN "Blog" b ON b.id = p."blogId"
    WHERE d."postId" = ${postId} AND b."ownerId" = ${userId} AND p."deletedAt" IS NULL`;
  if (!row) throw missing("post");
  return row;
}

/** Reads a draft and keeps others from changing it until the transaction ends. */
export async function lockRow(tx: Transaction, draft: OwnDraft, key?: string): Promise<DraftRow> {
  await tx.$executeRaw`
    SELECT FROM "Draft" d JOIN "Post" p ON p.id = d."postId" JOIN "Blog" b ON b.id = p."blogId"
    WHERE d."postId" = ${draft.postId} AND b."ownerId" = ${draft.userId} FOR NO KEY UPDATE OF d`;
  return readRow(tx, draft, key);
}

export function requireVersion({ version }: DraftRow, base: number): void {
  if (version === base) return;
  throw new Refusal(409, "conflict", `The draft was changed elsewhere: it is at version ${version}, not ${base}.`);
}

export function requireLength(length: number): void {
  if (length <= LIMITS.postCharacters) return;
  throw tooLarge(`The post is longer than the limit of ${LIMITS.postCharacters.toLocaleString("en")} characters.`);
}

interface SaveDetails {
  title?: string;
  key?: string;
  /** These two are as in the table `EditBatch`. */
  arrivedAt?: number;
  backdated?: boolean;
}

/** Writes the next version and its log entry at once. False if the draft has changed since `row` was read. */
export async function writeRow(
  tx: Transaction,
  row: DraftRow,
  { checkpoint, changes }: Outcome,
  { title = row.title, key, arrivedAt = Date.now(), backdated = false }: SaveDetails = {},
): Promise<boolean> {
  requireLength(checkpoint.body.length);
  const { text, ages, memory } = encodeCheckpoint(checkpoint);
  // Postgres rewrites a long value only if it is given one.
  const newMemory = Buffer.compare(memory, row.memory) === 0 ? null : memory;
  const isSame = changes.length === 0 && title === row.title;
  const written = await tx.$executeRaw`
    WITH saved AS (
      UPDATE "Draft" SET version = version + 1, title = ${title}, text = ${text}, ages = ${ages},
        memory = coalesce(${newMemory}, memory), "updatedAt" = now(),
        "publishedVersion" = "publishedVersion" + (${isSame} AND "publishedVersion" = version)::int
      WHERE "postId" = ${row.postId} AND version = ${row.version}
      RETURNING "postId", version
    )
    INSERT INTO "EditBatch" ("postId", version, "keyHash", changes, "arrivedAt", backdated)
    SELECT "postId", version, ${hashOf(key)}::uuid, ${encodeChanges(changes)},
      ${new Date(arrivedAt)}::timestamptz, ${backdated} FROM saved`;
  return written === 1;
}
