// A draft's row holds a checkpoint, which may be some saves behind. Replaying those saves gives the present.
import { setImmediate as yieldToOthers } from "node:timers/promises";
import { applyChanges, applyEdits, type Change, type Checkpoint, decodeChanges, type Edit } from "@/lib/wordAge";

const FORMAT = 1;
const WORK_AT_ONCE_MS = 10;

const isSame = ({ from, to, insert, at, origin = "typed" }: Edit, change: Change) =>
  from === change.from && to === change.to && insert === change.insert && at === change.at && origin === change.origin;

/**
 * The column `EditBatch.edits`. The memory of deleted text follows from the edits as they were sent. For plain typing
 * the log's changes are those very edits, and nothing more is stored. For an undo or a replaced selection they are not.
 */
export function encodeEdits(edits: readonly Edit[], changes: readonly Change[]): string | null {
  const isInLog = edits.length === changes.length && edits.every((edit, index) => isSame(edit, changes[index]!));
  return isInLog ? null : JSON.stringify({ format: FORMAT, edits });
}

function decodeEdits(stored: string): Edit[] {
  const { format, edits } = JSON.parse(stored);
  if (format !== FORMAT) throw new Error(`Stored edits have format ${format}, which this release cannot read.`);
  return edits;
}

/** Two columns of the saves after a checkpoint, in order. `laterEdits` has "" for null. */
export interface LaterSaves {
  laterChanges: Uint8Array[];
  laterEdits: string[];
}

/** Text and ages come from the log, so they are the same even if the engine has changed since the saves were made. */
export async function replaySaves(start: Checkpoint, { laterChanges, laterEdits }: LaterSaves): Promise<Checkpoint> {
  let { body, memory } = start;
  let yieldAt = performance.now() + WORK_AT_ONCE_MS;
  for (const [index, stored] of laterChanges.entries()) {
    const changes = decodeChanges(stored);
    const edits = laterEdits[index] ? decodeEdits(laterEdits[index]) : (changes as Edit[]);
    memory = applyEdits({ body, memory }, edits).checkpoint.memory;
    body = applyChanges(body, changes);
    if (performance.now() > yieldAt) yieldAt = await yieldToOthers().then(() => performance.now() + WORK_AT_ONCE_MS);
  }
  return { body, memory };
}
