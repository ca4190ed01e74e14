import type { Word } from "@/lib/wordAge";
import type { Save } from "./trace";

/** A save interval, and the second that traces round their times to. */
const TOLERANCE_MS = 4000;
const LONGEST_KEYSTROKE = 2;
const SHORTEST_MOVE = 12;

/** A character, followed through the trace without the engine. One that came in bulk has no time that can be known. */
interface Character {
  value: string;
  typedAt: number | null;
  moved: boolean;
}

const spell = (characters: Character[]) => characters.map(({ value }) => value).join("");

function follow(saves: readonly Save[]): Character[] {
  let characters: Character[] = [];
  const deleted = new Map<string, Character[]>();
  for (const { from, to, insert, at } of saves.flatMap((save) => save.edits)) {
    const typedAt = insert.length > LONGEST_KEYSTROKE ? null : at;
    const added =
      deleted.get(insert)?.map((character) => ({ ...character, moved: true })) ??
      insert.split("").map((value) => ({ value, typedAt, moved: false }));
    const removed = characters.slice(from, to);
    if (removed.length >= SHORTEST_MOVE) deleted.set(spell(removed), removed);
    // A long insertion is too many arguments for `splice`.
    if (added.length > 1000) characters = characters.slice(0, from).concat(added, characters.slice(to));
    else characters.splice(from, to - from, ...added);
  }
  return characters;
}

/** Makes a judge of answers for a trace. It gives the share of right ages among all scored words, and among moved ones. */
export function judgeOf(saves: readonly Save[]) {
  const characters = follow(saves);
  const newest = (some: Character[]) => some.reduce((time, { typedAt }) => Math.max(time, typedAt ?? 0), 0);
  // Only a word that is one run of letters, all typed, has an age beyond dispute.
  const scored = [...spell(characters).matchAll(/(?<!\S)([^\s\p{L}\p{N}]*)([\p{L}\p{N}]+)[^\s\p{L}\p{N}]*(?!\S)/gu)]
    .map(({ 0: word, 1: opening, 2: run, index }) => {
      const start = index + opening!.length;
      return {
        start,
        letters: characters.slice(start, start + run!.length),
        whole: characters.slice(index, index + word.length),
      };
    })
    .filter(({ letters }) => letters.every(({ typedAt }) => typedAt !== null));

  return (answer: readonly Word[]) => {
    const times = new Float64Array(characters.length).fill(NaN);
    for (const { start, end, bornAt } of answer) times.fill(bornAt ?? NaN, start, end);
    function share(words: typeof scored) {
      const right = words.filter(
        ({ start, letters, whole }) =>
          times[start]! >= newest(letters) - TOLERANCE_MS && times[start]! <= newest(whole) + TOLERANCE_MS,
      );
      return { words: words.length, percent: (100 * right.length) / words.length };
    }
    return { all: share(scored), moved: share(scored.filter(({ letters }) => letters.some(({ moved }) => moved))) };
  };
}
