/** A stretch of a text node that belongs to one word. A word that crosses markup has several. */
export interface Piece {
  word: number;
  from: number;
  to: number;
}

/** Where the words lie in a rendered post, given the `lengths` of its `words.json`. */
export function findWords(prose: Element, lengths: readonly number[]): Map<Text, Piece[]> {
  const found = new Map<Text, Piece[]>();
  const walker = document.createTreeWalker(prose, NodeFilter.SHOW_TEXT);
  let [word, left] = [-1, 0];
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    const pieces: Piece[] = [];
    for (const { 0: stretch, index } of node.data.matchAll(/\S+/g)) {
      for (let from = index, to; from < index + stretch.length; from = to) {
        if (left === 0) left = lengths[++word] ?? Infinity;
        to = Math.min(index + stretch.length, from + left);
        left -= to - from;
        if (word < lengths.length) pieces.push({ word, from, to });
      }
    }
    if (pieces.length > 0) found.set(node, pieces);
  }
  return found;
}
