import fc from "fast-check";
import { expect, test } from "vitest";
import { type AgedText, fromRuns, splitsPair, stampOf, toRuns } from "./agedText";
import { applyChanges, type Change } from "./change";
import { EMPTY_CHECKPOINT, rebuild } from "./checkpoint";
import { applyEdits, applyText } from "./edit";
import { followLog } from "./follow";
import { forgetDeleted, withoutForgotten } from "./forget";
import { decodeChanges, decodeCheckpoint, encodeChanges, encodeCheckpoint } from "./format";
import { revertTo } from "./revert";
import { anySizes, anyText, anyWriting, inBatches, SEEDED } from "./testWriting";

/** Quicker to compare than typed arrays, and readable when it fails. */
const plain = ({ text, stamps }: AgedText) => JSON.stringify([text, toRuns(stamps)]);

const anyDraft = anyWriting.map(({ edits, text }) => ({ text, ...applyEdits(EMPTY_CHECKPOINT, edits) }));

test("edits give the text that they spell, and the halves of a pair have one age", () => {
  fc.assert(
    fc.property(anyDraft, ({ text, checkpoint }) => {
      const aged = checkpoint.body.slice();
      expect(aged.text).toBe(text);
      expect(aged.stamps.some((stamp, at) => splitsPair(text, at) && stamp !== aged.stamps[at - 1])).toBe(false);
    }),
    SEEDED,
  );
});

test("how edits are batched, with the checkpoint stored in between, changes nothing", () => {
  fc.assert(
    fc.property(anyWriting, anySizes, ({ edits }, sizes) => {
      let stored = encodeCheckpoint(EMPTY_CHECKPOINT);
      const log: Change[] = [];
      for (const batch of inBatches(edits, sizes)) {
        const { checkpoint, changes } = applyEdits(decodeCheckpoint(stored), batch);
        stored = encodeCheckpoint(checkpoint);
        log.push(...changes);
      }
      const atOnce = applyEdits(EMPTY_CHECKPOINT, edits);
      expect(stored).toEqual(encodeCheckpoint(atOnce.checkpoint));
      expect(log).toEqual(atOnce.changes);
    }),
    { ...SEEDED, numRuns: 80 },
  );
});

test("the stored log rebuilds the checkpoint, after edits and whole texts alike", () => {
  fc.assert(
    fc.property(anyDraft, anyText, ({ text, checkpoint, changes }, more) => {
      const whole = more + text.replaceAll("cat", "dog");
      const saved = applyText(checkpoint, whole, Date.UTC(2021, 0));
      const log = [changes, saved.changes].flatMap((batch) => decodeChanges(encodeChanges(batch)));
      expect(log).toEqual([...changes, ...saved.changes]);
      expect(plain(rebuild(log))).toBe(plain(saved.checkpoint.body.slice()));
      expect(rebuild(log).text).toBe(whole);
    }),
    SEEDED,
  );
});

test("ages round-trip through bytes and through runs", () => {
  fc.assert(
    fc.property(anyDraft, ({ text, checkpoint }) => {
      const aged = checkpoint.body.slice();
      const loaded = decodeCheckpoint(encodeCheckpoint(checkpoint));
      expect(plain(loaded.body.slice())).toBe(plain(aged));
      expect(loaded.memory.deletions.map(plain)).toEqual(checkpoint.memory.deletions.map(plain));
      expect(fromRuns(text, toRuns(aged.stamps)).stamps.join()).toBe(aged.stamps.join());
    }),
    SEEDED,
  );
});

test("key by key, each character has the time of its own key", () => {
  const anyKey = fc.record({ place: fc.nat(), key: fc.constantFrom("a", "b", " ", "") });
  fc.assert(
    fc.property(fc.array(anyKey, { maxLength: 300, size: "max" }), (keys) => {
      const stamps: number[] = [];
      const edits = keys.map(({ place, key }, at) => {
        const from = place % (stamps.length + 1);
        const removed = key ? stamps.splice(from, 0, stampOf(at, "typed")) : stamps.splice(from, 1);
        return { from, to: from + removed.length, insert: key, at };
      });
      expect([...applyEdits(EMPTY_CHECKPOINT, edits).checkpoint.body.slice().stamps]).toEqual(stamps);
    }),
    SEEDED,
  );
});

test("undoing any replacement brings back the ages that it took", () => {
  fc.assert(
    fc.property(anyDraft, fc.nat(), fc.nat(), fc.boolean(), ({ text, checkpoint }, one, other, isCut) => {
      const [from, to] = [one % (text.length + 1), other % (text.length + 1)].sort((a, b) => a - b) as [number, number];
      fc.pre(!splitsPair(text, from) && !splitsPair(text, to));
      const [at, insert] = [Date.UTC(2021, 0), isCut ? "" : "something else"];
      const undo = { from, to: from + insert.length, insert: text.slice(from, to), at, origin: "restored" as const };
      // A last edit that inserted the same text elsewhere would make the cut the second half of a drag.
      const settled = { ...checkpoint, memory: { deletions: checkpoint.memory.deletions } };
      const undone = applyEdits(settled, [{ from, to, insert, at }, undo]).checkpoint;
      expect(plain(undone.body.slice())).toBe(plain(checkpoint.body.slice()));
    }),
    SEEDED,
  );
});

test("reverting gives an earlier text with its ages, and logs the way there", () => {
  fc.assert(
    fc.property(anyDraft, fc.nat(), ({ checkpoint, changes }, count) => {
      const earlier = rebuild(changes.slice(0, count % (changes.length + 1)));
      const reverted = revertTo(checkpoint, earlier, Date.UTC(2021, 0));
      expect(plain(reverted.checkpoint.body.slice())).toBe(plain(earlier));
      expect(plain(applyChanges(checkpoint.body, reverted.changes).slice())).toBe(plain(earlier));
    }),
    SEEDED,
  );
});

test("forgetting keeps the last and the published text with their ages, and leaves every other one storable", () => {
  fc.assert(
    fc.property(anyDraft, fc.nat(), fc.nat(), ({ changes }, one, other) => {
      const [published, moment] = [one % (changes.length + 1), other % (changes.length + 1)];
      const log = forgetDeleted(changes, published);
      for (const count of [published, changes.length]) {
        expect(plain(rebuild(log.slice(0, count)))).toBe(plain(rebuild(changes.slice(0, count))));
      }
      const { text } = withoutForgotten(rebuild(log.slice(0, moment)));
      expect(text.isWellFormed() && !text.includes("\0")).toBe(true);
    }),
    { ...SEEDED, numRuns: 80 },
  );
});

test("every change of a log ends up somewhere in the last text", () => {
  fc.assert(
    fc.property(anyDraft, ({ text, changes }) => {
      const places = followLog(changes).map(({ place }) => place);
      expect(places.filter((place) => Number.isInteger(place) && place >= 0 && place <= text.length)).toEqual(places);
    }),
    { ...SEEDED, numRuns: 80 },
  );
});
