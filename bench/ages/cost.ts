// What the saves of a trace cost: in CPU, on the wire and in Postgres.
import { randomUUID } from "node:crypto";
import { diffWords } from "diff";
import { migrate } from "@/cli/database/migrate";
import { scratchPostgres } from "@/cli/database/scratch";
import { db, disconnect } from "@/lib/server/db/client";
import { testBlog } from "@/lib/server/db/testRows";
import { saveDraft } from "@/lib/server/drafts";
import { createPost } from "@/lib/server/posts/own";
import { applyEdits, decodeCheckpoint, EMPTY_CHECKPOINT, encodeChanges, encodeCheckpoint } from "@/lib/wordAge";
import { type Save, textAfter } from "../traces/trace";

/** The word diff is slow enough that it is timed on one save in this many. */
const DIFF_EVERY = 10;
/** Saves between two vacuums. Autovacuum does this for a site, but cannot keep up with a replay. */
const VACUUM_EVERY = 20;

export function cpuMs(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** Milliseconds of CPU for the average save. The engine's includes decoding the draft and encoding it again. */
export function cpuPerSave(saves: readonly Save[]) {
  let stored = encodeCheckpoint(EMPTY_CHECKPOINT);
  const engine = cpuMs(() => {
    for (const { edits } of saves) {
      const outcome = applyEdits(decodeCheckpoint(stored), edits);
      stored = encodeCheckpoint(outcome.checkpoint);
      encodeChanges(outcome.changes);
    }
  });

  let [text, diff] = ["", 0];
  saves.forEach(({ edits }, index) => {
    const before = text;
    text = textAfter(text, edits);
    if (index % DIFF_EVERY === 0) diff += DIFF_EVERY * cpuMs(() => diffWords(before, text));
  });
  return { engine: engine / saves.length, diff: diff / saves.length };
}

const requestOf = ({ sentAt, edits }: Save, base: number) => ({
  base,
  key: randomUUID(),
  edits: edits.map(({ at, ...edit }) => ({ ...edit, ago: sentAt - at })),
});

export const requestBytes = (saves: readonly Save[]) =>
  saves.reduce((sum, save, base) => sum + Buffer.byteLength(JSON.stringify(requestOf(save, base))), 0);

async function tableBytes(): Promise<number> {
  const [size] = await db.$queryRaw<{ bytes: bigint }[]>`
    SELECT pg_total_relation_size('"Draft"') + pg_total_relation_size('"EditBatch"') AS bytes`;
  return Number(size!.bytes);
}

/**
 * Sends every save through `saveDraft` to a new Postgres, and gives the size of the two tables with their indexes.
 * `working` includes the free space that replaced checkpoints leave, which later saves of any draft use again.
 */
export async function storedBytes(saves: readonly Save[]) {
  const postgres = await scratchPostgres();
  try {
    await migrate(postgres.url);
    process.env.DATABASE_URL = postgres.url;
    const blog = await testBlog();
    const { id: postId } = await createPost(blog.id);
    await db.post.update({ where: { id: postId }, data: { createdAt: new Date(0) } });
    for (const [base, save] of saves.entries()) {
      await saveDraft({ userId: blog.ownerId, postId }, requestOf(save, base), save.sentAt);
      if (base % VACUUM_EVERY === 0) await db.$executeRaw`VACUUM "Draft"`;
    }
    const working = await tableBytes();
    await db.$executeRaw`VACUUM FULL "Draft"`;
    return { history: await tableBytes(), working };
  } finally {
    await disconnect();
    await postgres.close();
  }
}
