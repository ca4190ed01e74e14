import { LinkifyIt } from "linkify-it";

/** Web addresses only. Without its scheme one must start with "www.", as "main.py" and "README.md" are no addresses. */
const finder = new LinkifyIt({ fuzzyLink: false, fuzzyEmail: false })
  .add("ftp:", null)
  .add("mailto:", null)
  .add("//", null)
  .add("www.", {
    validate: (text, at, self) =>
      Math.max(0, self.testSchemaAt(`//${text.slice(at - 4)}`, "http:", 0) - "//www.".length),
    normalize: (match) => void (match.url = `https://${match.url}`),
  });

/** Chinese and Japanese put no space around an address: it starts right after a letter, and ends at their punctuation. */
const UNSPACED_EDGE =
  /(?=[、。，！？；：])|(?<=[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}ー])(?=https?:\/\/|www\.)/iu;

interface Piece {
  text: string;
  href?: string;
}

function split(text: string): Piece[] {
  const pieces = [];
  let end = 0;
  for (const { index, lastIndex, url } of finder.match(text) ?? []) {
    const href = URL.parse(url)?.href;
    if (!href) continue;
    pieces.push({ text: text.slice(end, index) }, { text: text.slice(index, lastIndex), href });
    end = lastIndex;
  }
  return [...pieces, { text: text.slice(end) }];
}

/** Plain text in pieces that add up to all of it. Those that are web addresses have an `href`. */
export function linkify(text: string): Piece[] {
  const pieces: Piece[] = [];
  for (const piece of text.split(UNSPACED_EDGE).flatMap(split)) {
    const last = pieces.at(-1);
    if (last && !last.href && !piece.href) last.text += piece.text;
    else if (piece.text) pieces.push(piece);
  }
  return pieces;
}
