// Lezer's Markdown parser takes over an old tree in pieces of at most a quarter of what it has read by then. At the start of
// a post it has read nothing, so at each key it would copy every block singly. Starting anew further on lets the pieces grow.
import { TreeFragment } from "@lezer/common";

const FIRST_CUT = 2000;
const GROWTH = 4;

function cut({ from, to, tree, offset, openStart, openEnd }: TreeFragment): TreeFragment[] {
  const pieces: TreeFragment[] = [];
  for (let at = Math.max(FIRST_CUT, GROWTH * from); at < to - FIRST_CUT; at *= GROWTH) {
    const end = (tree.topNode.childAfter(at + offset)?.from ?? Infinity) - offset;
    if (end <= from + 1 || end >= to - FIRST_CUT) continue;
    pieces.push(new TreeFragment(from, end, tree, offset, openStart, false));
    // A piece must hold the line end before its first block.
    [from, openStart] = [end - 1, false];
  }
  return [...pieces, new TreeFragment(from, to, tree, offset, openStart, openEnd)];
}

/** The same unchanged stretches of a post, cut between blocks at growing distances. */
export const cutForReuse = (fragments: readonly TreeFragment[]) => fragments.flatMap(cut);
