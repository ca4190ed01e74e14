import { db, type Transaction } from "../db/client";
import { missing } from "../refusal";
import { type Batch, decodeChanges } from "../wordAge";
import type { OwnDraft } from "./row";

/** The saves after version `since`, up to and including `upTo`, in order. The caller checks who may see them. */
export async function readLog(
  tx: Transaction,
  postId: number,
  { since = 0, upTo }: { since?: number; upTo?: number } = {},
): Promise<Batch[]> {
  const rows = await tx.editBatch.findMany({
    where: { postId, version: { gt: since, lte: upTo } },
    select: { version: true, changes: true },
    orderBy: { version: "asc" },
  });
  return rows.map(({ version, changes }) => ({ version, changes: decodeChanges(changes) }));
}

export const changesOf = (batches: readonly Batch[]) => batches.flatMap((batch) => batch.changes);

export interface History {
  version: number;
  publishedVersion: number | null;
  title: string;
  /** These lead from the version asked for to `version`. */
  batches: Batch[];
}

/** What has happened to a draft since a version. Cheap when nothing has, so an idle tab can ask often. */
export async function readHistory({ userId, postId }: OwnDraft, since: number): Promise<History> {
  const draft = await db.draft.findFirst({
    where: { postId, post: { deletedAt: null, blog: { ownerId: userId } } },
    select: { version: true, publishedVersion: true, title: true },
  });
  if (!draft) throw missing("post");
  return { ...draft, batches: since < draft.version ? await readLog(db, postId, { since, upTo: draft.version }) : [] };
}
