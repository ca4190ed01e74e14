import type { Edit } from "@/lib/wordAge";
import { prose, seeded } from "../load/typist";
import { inSaves, type Save, textAfter } from "./trace";

/** A seeded imitation of a trace: typing with typos and pauses, going back to earlier places, and moving passages. */
export function madeUpTrace(words: number): Save[] {
  const random = seeded(words);
  const edits: Edit[] = [];
  let [text, cursor, at] = ["", 0, Date.UTC(2020, 0)];
  function edit(from: number, to: number, insert: string): void {
    edits.push({ from, to, insert, at: (at += 100 + Math.floor(random() * 200)) });
    text = textAfter(text, edits.slice(-1));
    cursor = from + insert.length;
  }
  const anyWordStart = () => text.lastIndexOf(" ", Math.floor(random() * text.length)) + 1;

  for (const word of prose(words, 1).match(/\S+\s*/g)!) {
    for (const key of word) {
      if (random() < 0.03) {
        edit(cursor, cursor, "q");
        edit(cursor - 1, cursor, "");
      }
      edit(cursor, cursor, key);
    }
    if (random() < 0.05) [cursor, at] = [anyWordStart(), at + 60_000];
    if (random() < 0.005 && text.length > 500) {
      const from = Math.min(anyWordStart(), text.lastIndexOf(" ", text.length - 100) + 1);
      const passage = text.slice(from, text.indexOf(" ", from + 60) + 1);
      edit(from, from + passage.length, "");
      [cursor, at] = [anyWordStart(), at + 10_000];
      edit(cursor, cursor, passage);
    }
  }
  return inSaves(edits);
}
