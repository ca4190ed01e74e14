import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import type { Edit } from "@/lib/wordAge";

const SAVE_EVERY_MS = 3000;

/** The format of github.com/josephg/editing-traces. */
const traceSchema = z.object({
  startContent: z.literal("").optional(),
  txns: z.array(
    z.object({
      time: z.string().optional(),
      timestamp: z.string().optional(),
      patches: z.array(z.tuple([z.number(), z.number(), z.string()], z.unknown())),
    }),
  ),
});

/** One autosave: when it was sent, and the edits since the one before. */
export interface Save {
  sentAt: number;
  edits: Edit[];
}

/** A recorded trace as the saves that an editor would have sent, each 3 seconds after its first edit. */
export function readTrace(path: string): Save[] {
  const { txns } = traceSchema.parse(JSON.parse(gunzipSync(readFileSync(path)).toString()));
  const saves: Save[] = [];
  for (const { time, timestamp, patches } of txns) {
    const at = Date.parse(time ?? timestamp ?? "");
    if (Number.isNaN(at)) throw new Error("An edit in the trace has no time.");
    if (at >= (saves.at(-1)?.sentAt ?? -Infinity)) saves.push({ sentAt: at + SAVE_EVERY_MS, edits: [] });
    for (const [from, deleted, insert] of patches) saves.at(-1)!.edits.push({ from, to: from + deleted, insert, at });
  }
  return saves;
}

export const textAfter = (text: string, edits: readonly Edit[]) =>
  edits.reduce((before, { from, to, insert }) => before.slice(0, from) + insert + before.slice(to), text);
