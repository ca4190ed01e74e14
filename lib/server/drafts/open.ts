// The present state of a draft. A process keeps those that are being written in, so that a save need not read its text.
import { createHash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { missing } from "@/lib/refusal";
import { type Checkpoint, decodeCheckpoint, type StoredCheckpoint } from "@/lib/wordAge";
import type { Transaction } from "../db/client";
import { type LaterSaves, replaySaves } from "./laterSaves";

/** A draft, as one of its owner's requests names it. */
export interface OwnDraft {
  userId: number;
  postId: number;
}

/** What a save is made on. It is refused unless all of this still holds when it is written. */
export interface SaveBase extends OwnDraft {
  version: number;
  createdAt: Date;
  /** When the last save arrived. It tells this version from one with the same number in a restored database. */
  savedAt: Date | null;
}

export interface OpenDraft extends SaveBase {
  title: string;
  checkpoint: Checkpoint;
  /** How many saves the checkpoint in the database is behind. */
  laterSaves: number;
}

/** A draft takes about 3 bytes a character here, and up to 10 where it has been edited all over. */
const MOST_CHARACTERS = 24_000_000;
const KEPT_MS = 120_000;

const sizeOf = ({ checkpoint: { body, memory } }: OpenDraft) =>
  memory.deletions.reduce((sum, { text }) => sum + text.length + 50, body.length + 1000);

/** By post. It is only a guess at the present: another process may have saved since. */
export const recentDrafts = new LRUCache<number, OpenDraft>({
  maxSize: MOST_CHARACTERS,
  sizeCalculation: sizeOf,
  ttl: KEPT_MS,
  ttlAutopurge: true,
});

export const hashOfKey = (key?: string) =>
  key === undefined ? null : createHash("sha256").update(key).digest("hex").slice(0, 32);

interface Details {
  publishedVersion: number | null;
  /** The version that an earlier save with the same key led to. */
  repeatOf: number | null;
}

type Row = Omit<OpenDraft, "checkpoint"> & Details & LaterSaves & StoredCheckpoint & { isKnown: boolean };

/**
 * Someone else's draft, and that of a deleted post, is a 404. If `known`, an earlier state of the draft, is no older
 * than the stored checkpoint, only the saves since are read. It is one statement, so that it sees one moment.
 */
export async function openDraft(
  tx: Transaction,
  { userId, postId }: OwnDraft,
  key?: string,
  known?: OpenDraft,
): Promise<OpenDraft & Details> {
  const knownVersion = known?.version ?? -1;
  const [row] = await tx.$queryRaw<Row[]>`
    SELECT b."ownerId" AS "userId", d."postId", d.version, d."publishedVersion", d.title, d."laterSaves", p."createdAt",
      (SELECT version FROM "EditBatch" WHERE "postId" = d."postId" AND "keyHash" = ${hashOfKey(key)}::uuid) AS "repeatOf",
      (SELECT "arrivedAt" FROM "EditBatch" WHERE "postId" = d."postId" AND version = d.version) AS "savedAt",
      "isKnown", later.*, CASE WHEN NOT "isKnown" THEN d.text END AS text,
      CASE WHEN NOT "isKnown" THEN d.ages END AS ages, CASE WHEN NOT "isKnown" THEN d.memory END AS memory
    FROM "Draft" d JOIN "Post" p ON p.id = d."postId" JOIN "Blog" b ON b.id = p."blogId",
      LATERAL (
        SELECT count(*) > 0 AS "isKnown" FROM "EditBatch" WHERE "postId" = d."postId" AND version = ${knownVersion}
          AND version >= d.version - d."laterSaves" AND "arrivedAt" = ${known?.savedAt ?? null}::timestamptz
      ) known,
      LATERAL (
        SELECT coalesce(array_agg(changes ORDER BY version), '{}') AS "laterChanges",
          coalesce(array_agg(coalesce(edits, '') ORDER BY version), '{}') AS "laterEdits"
        FROM "EditBatch" WHERE "postId" = d."postId"
          AND version > CASE WHEN "isKnown" THEN ${knownVersion} ELSE d.version - d."laterSaves" END
      ) later
    WHERE d."postId" = ${postId} AND b."ownerId" = ${userId} AND p."deletedAt" IS NULL`;
  if (!row) throw missing("post");
  const { isKnown, text, ages, memory, laterChanges, laterEdits, ...rest } = row;
  const start = isKnown ? known!.checkpoint : decodeCheckpoint({ text, ages, memory });
  return { ...rest, checkpoint: await replaySaves(start, { laterChanges, laterEdits }) };
}
