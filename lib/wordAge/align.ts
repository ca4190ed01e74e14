import { diffArrays } from "diff";
import type { Effort } from "./effort";
import { hashOfRun, isSameToken, type Tokens } from "./tokens";

/** The same token in the old text and in the new, by its index in each. */
export type Pair = [old: number, next: number];

/** The exact comparison takes time by the square of the differences, so it gives up after this many. */
const MAX_DIFFERENCES = 60;

/** Where each trigram is, or -1 for one that is in several places. */
function placesOf(ids: number[]): Map<number, number> {
  const places = new Map<number, number>();
  for (let at = 0; at + 2 < ids.length; at++) {
    const key = hashOfRun(ids, at, 3);
    places.set(key, places.has(key) ? -1 : at);
  }
  return places;
}

/** The longest chain, in order on both sides, of trigrams that each side has once: patience diff. */
function anchors(inOld: Map<number, number>, inNext: Map<number, number>): Pair[] {
  type Link = { pair: Pair; before: Link | undefined };
  const piles: Link[] = [];
  for (const [key, there] of inNext) {
    const here = inOld.get(key) ?? -1;
    if (here < 0 || there < 0) continue;
    let low = 0;
    for (let high = piles.length; low < high;) {
      const middle = (low + high) >> 1;
      if (piles[middle]!.pair[0] < here) low = middle + 1;
      else high = middle;
    }
    piles[low] = { pair: [here, there], before: piles[low - 1] };
  }
  const chain = [];
  for (let link = piles.at(-1); link; link = link.before) chain.push(link.pair);
  return chain.reverse();
}

function pairUp(old: number[], next: number[], effort: Effort): Pair[] {
  const pairs: Pair[] = [];

  function visit(oldFrom: number, oldTo: number, nextFrom: number, nextTo: number): void {
    while (oldFrom < oldTo && nextFrom < nextTo && old[oldFrom] === next[nextFrom]) pairs.push([oldFrom++, nextFrom++]);
    const size = oldTo - oldFrom + nextTo - nextFrom;
    if (oldFrom === oldTo || nextFrom === nextTo) return;
    if (!effort.afford(2 * size + Math.min(size, MAX_DIFFERENCES) ** 2 / 2)) return;
    const sides = [old.slice(oldFrom, oldTo), next.slice(nextFrom, nextTo)] as const;

    const parts = diffArrays(...sides, { maxEditLength: MAX_DIFFERENCES });
    if (parts) {
      for (const { added, removed, count } of parts) {
        if (added) nextFrom += count;
        else if (removed) oldFrom += count;
        else for (let step = 0; step < count; step++) pairs.push([oldFrom++, nextFrom++]);
      }
      return;
    }

    // Too different to compare at once: compare between anchors, or where repetition leaves none, half by half.
    const [inOld, inNext] = [placesOf(sides[0]), placesOf(sides[1])];
    const cuts = anchors(inOld, inNext).filter(([here, there]) => here + there > 0);
    if (cuts.length === 0) {
      const isRepetitive = [...inNext.keys()].filter((key) => inOld.has(key)).length > inNext.size / 4;
      if (!isRepetitive) return;
      cuts.push([sides[0].length >> 1, sides[1].length >> 1]);
    }
    let [here, there] = [oldFrom, nextFrom];
    for (const cut of cuts) {
      visit(here, oldFrom + cut[0], there, nextFrom + cut[1]);
      [here, there] = [oldFrom + cut[0], nextFrom + cut[1]];
    }
    visit(here, oldTo, there, nextTo);
  }

  visit(0, old.length, 0, next.length);
  return pairs;
}

/** Drops the odd "the" or "of a" that two unrelated passages have in common. */
function withoutCoincidences(pairs: Pair[], ends: Pair): Pair[] {
  const rewritten = (before: Pair, after: Pair) => Math.min(after[0] - before[0], after[1] - before[1]) - 1;
  const kept: Pair[] = [];
  for (const pair of [...pairs, ends]) {
    for (let size = 1; size <= 2 && size <= kept.length; size++) {
      const left = rewritten(kept.at(-size - 1) ?? [-1, -1], kept.at(-size)!);
      const right = rewritten(kept.at(-1)!, pair);
      if (left < 1 || right < 1 || left + right < 5 * size) continue;
      kept.length -= size;
      size = 0;
    }
    kept.push(pair);
  }
  return kept.slice(0, -1);
}

/** The tokens that a new text kept from an old one, in order. */
export function align(old: Tokens, next: Tokens, effort: Effort): Pair[] {
  // A token that only one side has cannot pair. Leaving those out makes find-and-replace, or a whole new text, cheap.
  function shared({ hashes }: Tokens, other: Tokens) {
    const inOther = new Set(other.hashes);
    const indices = hashes.map((_, index) => index).filter((index) => inOther.has(hashes[index]!));
    return { indices, hashes: indices.map((index) => hashes[index]!) };
  }
  const [oldShared, nextShared] = [shared(old, next), shared(next, old)];
  const pairs = pairUp(oldShared.hashes, nextShared.hashes, effort)
    .map(([here, there]): Pair => [oldShared.indices[here]!, nextShared.indices[there]!])
    .filter(([here, there]) => isSameToken(old, here, next, there));
  return withoutCoincidences(pairs, [old.starts.length, next.starts.length]);
}
