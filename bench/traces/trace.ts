import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { z } from "zod";
import { parse } from "@/lib/fields";
import { applyEdits, applyText, type Edit, EMPTY_CHECKPOINT, type Word, wordsOf } from "@/lib/wordAge";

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

/** Edits as the saves that an editor would have sent, each 3 seconds after its first edit. */
export function inSaves(edits: readonly Edit[]): Save[] {
  const saves: Save[] = [];
  for (const edit of edits) {
    if (edit.at >= (saves.at(-1)?.sentAt ?? -Infinity)) saves.push({ sentAt: edit.at + SAVE_EVERY_MS, edits: [] });
    saves.at(-1)!.edits.push(edit);
  }
  return saves;
}

export function readTrace(path: string): Save[] {
  const { txns } = parse(traceSchema, JSON.parse(gunzipSync(readFileSync(path)).toString()));
  const edits = txns.flatMap(({ time, timestamp, patches }) => {
    const at = Date.parse(time ?? timestamp ?? "");
    if (Number.isNaN(at)) throw new Error("An edit in the trace has no time.");
    return patches.map(([from, deleted, insert]) => ({ from, to: from + deleted, insert, at }));
  });
  return inSaves(edits);
}

export const textAfter = (text: string, edits: readonly Edit[]) =>
  edits.reduce((before, { from, to, insert }) => before.slice(0, from) + insert + before.slice(to), text);

/** The words that the engine ends with, given each save's edits or only its whole text. */
export function replay(saves: readonly Save[], { wholeText = false } = {}): Word[] {
  let [checkpoint, text] = [EMPTY_CHECKPOINT, ""];
  for (const { sentAt, edits } of saves) {
    if (wholeText) text = textAfter(text, edits);
    ({ checkpoint } = wholeText ? applyText(checkpoint, text, sentAt) : applyEdits(checkpoint, edits));
  }
  return wordsOf(checkpoint.body.slice());
}
