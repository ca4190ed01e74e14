// The stored forms of ages, memory and log. docs/word-ages.md describes them. Each starts with its version.
import { type AgedText, joinTexts, ORIGINS, sliceText, toRuns } from "./agedText";
import { ByteReader, ByteWriter } from "./bytes";
import { type Change, insertedBy } from "./change";
import { type Checkpoint, checkpointOf } from "./checkpoint";
import type { Memory } from "./memory";

const VERSION = 1;

function write(fill: (writer: ByteWriter) => void): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  writer.number(VERSION);
  fill(writer);
  return writer.finish();
}

function read<Value>(bytes: Uint8Array, take: (reader: ByteReader) => Value): Value {
  const reader = new ByteReader(bytes);
  const version = reader.number();
  if (version !== VERSION) throw new Error(`Stored ages have format ${version}, which this release cannot read.`);
  const value = take(reader);
  if (!reader.done) throw new Error("Stored ages do not fit their text.");
  return value;
}

/** The ages alone. The text is stored beside them. */
export const encodeAges = ({ stamps }: AgedText) => write((writer) => writer.stamps(stamps));

export const decodeAges = (text: string, ages: Uint8Array): AgedText =>
  read(ages, (reader) => ({ text, stamps: reader.stamps(text.length) }));

export function encodeMemory({ deletions, erasingAt = -1, dropped = { from: 0, to: 0 } }: Memory) {
  const { text, stamps } = joinTexts(deletions);
  return write((writer) => {
    for (const number of [erasingAt + 1, dropped.from, dropped.to, deletions.length]) writer.number(number);
    writer.text(text);
    writer.stamps(stamps);
    writer.stamps(new Float64Array(deletions.map((deletion) => deletion.after)));
    for (const deletion of deletions) writer.number(deletion.text.length);
  });
}

export function decodeMemory(bytes: Uint8Array): Memory {
  return read(bytes, (reader) => {
    const [erasingAt, from, to, count] = [reader.number() - 1, reader.number(), reader.number(), reader.number()];
    const joined = reader.text();
    const all = { text: joined, stamps: reader.stamps(joined.length) };
    let offset = 0;
    const deletions = [...reader.stamps(count)].map((after) => {
      const { text, stamps } = sliceText(all, offset, (offset += reader.number()));
      return { text, stamps, after };
    });
    return { deletions, erasingAt: erasingAt < 0 ? undefined : erasingAt, dropped: to ? { from, to } : undefined };
  });
}

/** A checkpoint as the database holds it. */
export interface StoredCheckpoint {
  text: string;
  ages: Uint8Array<ArrayBuffer>;
  memory: Uint8Array<ArrayBuffer>;
}

export function encodeCheckpoint({ body, memory }: Checkpoint): StoredCheckpoint {
  const aged = body.slice();
  return { text: aged.text, ages: encodeAges(aged), memory: encodeMemory(memory) };
}

export const decodeCheckpoint = ({ text, ages, memory }: StoredCheckpoint): Checkpoint =>
  checkpointOf(decodeAges(text, ages), decodeMemory(memory));

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

/** The checkpoint in an answer of the draft route, where `ages` and `memory` are in base64. */
export const receiveCheckpoint = ({ text, ages, memory }: Record<keyof StoredCheckpoint, string>): Checkpoint =>
  decodeCheckpoint({ text, ages: fromBase64(ages), memory: fromBase64(memory) });

const HAS_AGES = 4;
const DELETES = 8;

export function encodeChanges(changes: readonly Change[]) {
  return write((writer) => {
    let [at, cursor] = [0, 0];
    for (const change of changes) {
      const deleted = change.to - change.from;
      writer.number(ORIGINS.indexOf(change.origin) + (change.ages ? HAS_AGES : 0) + (deleted ? DELETES : 0));
      writer.signed(change.at - at);
      writer.signed(change.from - cursor);
      if (deleted) writer.number(deleted);
      writer.text(change.insert);
      if (change.ages) writer.stamps(insertedBy(change).stamps);
      [at, cursor] = [change.at, change.from + change.insert.length];
    }
  });
}

export function decodeChanges(bytes: Uint8Array): Change[] {
  return read(bytes, (reader) => {
    const changes: Change[] = [];
    for (let at = 0, cursor = 0; !reader.done;) {
      const flags = reader.number();
      at += reader.signed();
      const from = cursor + reader.signed();
      const to = from + (flags & DELETES ? reader.number() : 0);
      const change: Change = { at, from, to, insert: reader.text(), origin: ORIGINS[flags % HAS_AGES]! };
      if (flags & HAS_AGES) change.ages = toRuns(reader.stamps(change.insert.length));
      changes.push(change);
      cursor = from + change.insert.length;
    }
    return changes;
  });
}
