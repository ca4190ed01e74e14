import { diffArrays } from "diff";
import type { Effort } from "./effort";
import { hashOfRun, isSameToken, type Tokens } from "./tokens";

/** The same token in the old text and in the new, by its index in each. */
type Pair = [old: number, next: number];

/** Pairs in order, in two columns. A long post has too many to make an object of each. */
class Pairs {
  readonly old: Int32Array;
  readonly next: Int32Array;
  length = 0;

  constructor(most: number) {
    this.old = new Int32Array(most);
    this.next = new Int32Array(most);
  }

  push(old: number, next: number): void {
    this.old[this.length] = old;
    this.next[this.length++] = next;
  }
}

/** The exact comparison takes time by the square of the differences, so it gives up after this many. */
const MAX_DIFFERENCES = 60;

/** Where each trigram is, or -1 for one that is in several places. */
function placesOf(ids: Int32Array): Map<number, number> {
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

function pairUp(old: Int32Array, next: Int32Array, effort: Effort, found: (old: number, next: number) => void): void {
  function visit(oldFrom: number, oldTo: number, nextFrom: number, nextTo: number): void {
    while (oldFrom < oldTo && nextFrom < nextTo && old[oldFrom] === next[nextFrom]) found(oldFrom++, nextFrom++);
    const size = oldTo - oldFrom + nextTo - nextFrom;
    if (oldFrom === oldTo || nextFrom === nextTo) return;
    if (!effort.afford(2 * size + Math.min(size, MAX_DIFFERENCES) ** 2 / 2)) return;
    const sides = [old.subarray(oldFrom, oldTo), next.subarray(nextFrom, nextTo)] as const;

    const parts = diffArrays(Array.from(sides[0]), Array.from(sides[1]), { maxEditLength: MAX_DIFFERENCES });
    if (parts) {
      for (const { added, removed, count } of parts) {
        if (added) nextFrom += count;
        else if (removed) oldFrom += count;
        else for (let step = 0; step < count; step++) found(oldFrom++, nextFrom++);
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
}

/**
 * Adds a pair, and drops the one or two before it if they matched by chance, as words of unrelated passages do:
 *
 *   old    Start. We walked along the empty beach. End.
 *   next   Start. Rain kept off the roof all night. End.    adding "End" drops "the", so that it counts as new
 */
function addPair(pairs: Pairs, here: number, there: number): void {
  const { old, next } = pairs;
  for (let size = 1; size <= 2 && size <= pairs.length; size++) {
    const [first, last] = [pairs.length - size, pairs.length - 1];
    const right = Math.min(here - old[last]!, there - next[last]!) - 1;
    if (right < 1) break;
    const left = Math.min(old[first]! - (old[first - 1] ?? -1), next[first]! - (next[first - 1] ?? -1)) - 1;
    if (left < 1 || left + right < 5 * size) continue;
    pairs.length -= size;
    size = 0;
  }
  pairs.push(here, there);
}

/** A token that only one side has cannot pair. Leaving those out makes find-and-replace, or a whole new text, cheap. */
function shared({ hashes }: Tokens, other: Tokens) {
  const inOther = new Set(other.hashes);
  const [indices, kept] = [new Int32Array(hashes.length), new Int32Array(hashes.length)];
  let count = 0;
  for (let index = 0; index < hashes.length; index++) {
    if (!inOther.has(hashes[index]!)) continue;
    indices[count] = index;
    kept[count++] = hashes[index]!;
  }
  return { indices, hashes: kept.subarray(0, count) };
}

/** The tokens that a new text kept from an old one, and last the pair of their two ends. */
export function align(old: Tokens, next: Tokens, effort: Effort): Pairs {
  const [oldShared, nextShared] = [shared(old, next), shared(next, old)];
  const pairs = new Pairs(oldShared.hashes.length + 1);
  pairUp(oldShared.hashes, nextShared.hashes, effort, (inOld, inNext) => {
    const [here, there] = [oldShared.indices[inOld]!, nextShared.indices[inNext]!];
    if (isSameToken(old, here, next, there)) addPair(pairs, here, there);
  });
  addPair(pairs, old.starts.length, next.starts.length);
  return pairs;
}
