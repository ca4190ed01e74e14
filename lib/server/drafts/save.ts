import { db } from "../db/client";
import { applyEdits, applyText, decodeCheckpoint, type Outcome } from "@/lib/wordAge";
import { WITNESS_MS } from "@/lib/story/arrivals";
import type { Autosave } from "./requests";
import { type DraftRow, type OwnDraft, readRow, requireLength, requireVersion, writeRow } from "./row";

function apply(row: DraftRow, { edits = [], text }: Autosave, now: number): Outcome {
  const timeOf = (ago: number) => Math.max(row.createdAt.getTime(), Math.min(now, Math.round(now - ago)));
  if (text !== undefined) {
    requireLength(text.length);
    return applyText(decodeCheckpoint(row), text, timeOf(0));
  }
  // Asked first, so that a save over the limit is refused before any of the work.
  requireLength(
    edits.reduce((sum, { from, to, insert }) => sum + insert.length - Math.max(0, to - from), row.text.length),
  );
  const timed = edits.map(({ from, to, insert, origin, ago }) => ({ from, to, insert, origin, at: timeOf(ago) }));
  return applyEdits(decodeCheckpoint(row), timed);
}

/**
 * Applies a save whole or not at all. A key that was sent before gets its first answer, whatever has happened since.
 * `now` is when the request arrived, which each edit's `ago` counts back from.
 */
export async function saveDraft(draft: OwnDraft, save: Autosave, now = Date.now()): Promise<{ version: number }> {
  const row = await readRow(db, draft, save.key);
  if (row.repeatOf !== null) return { version: row.repeatOf };
  requireVersion(row, save.base);
  const longestAgo = Math.max(WITNESS_MS, now - row.createdAt.getTime());
  const details = { ...save, arrivedAt: now, backdated: save.edits?.some(({ ago }) => ago > longestAgo) };
  if (await writeRow(db, row, apply(row, save, now), details)) return { version: row.version + 1 };
  // Another save came first, so a second look finds either this key or a conflict.
  return saveDraft(draft, save, now);
}
