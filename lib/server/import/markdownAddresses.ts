// Finds where a post's Markdown names the addresses of its links and images, so that they can be replaced.
import { parseDocument } from "@/lib/markdown/document";
import { markdown } from "@/lib/markdown/parser";

export interface WrittenAddress {
  from: number;
  to: number;
  address: string;
  /** `enlargement` is a link around an image. `bare` is an address in running text, which is its own label. */
  use: "image" | "link" | "enlargement" | "bare";
}

const DESTINATION =
  /(\]\([ \t]*|^ {0,3}\[(?!\^)[^[\]\n]+\]:[ \t]*)(<[^<>\n]*>|(?:\\.|[^\s()\\]|\([^\s()]{0,200}\)){1,2000})/;
const BARE = /<https?:\/\/[^\s<>]{1,2000}>|https?:\/\/[^\s<>()[\]]{0,2000}[\w/=]/;
const CANDIDATE = new RegExp(`${DESTINATION.source}|(${BARE.source})`, "gm");

/** No text holds it, and the parser takes it for a link only where it stands as one. */
const MARKER = `marker:${crypto.randomUUID()}/`;
const markerOf = (index: number) => MARKER + index;

/** Replaces ranges that are in order. */
export function replaceRanges(text: string, ranges: { from: number; to: number; insert: string }[]): string {
  const pieces = ranges.map(({ from, insert }, index) => text.slice(ranges[index - 1]?.to ?? 0, from) + insert);
  return pieces.join("") + text.slice(ranges.at(-1)?.to ?? 0);
}

/**
 * The addresses that `isWanted`, in order. A pattern finds all that look like one, and the parser says which are:
 * in "![a](x) `![b](y)`" both get a marker in their place, and only the first marker comes out as an image.
 */
export function findAddresses(text: string, isWanted: (address: string) => boolean): WrittenAddress[] {
  const candidates = [];
  for (const { 0: whole, 1: before = "", 3: bare, index } of text.matchAll(CANDIDATE)) {
    const written = whole.slice(before.length).replace(/^<(.*)>$/s, "$1");
    const address = bare ? written : markdown.utils.unescapeAll(written);
    if (isWanted(address)) candidates.push({ from: index + before.length, to: index + whole.length, address, bare });
  }
  if (candidates.length === 0) return [];

  const marked = candidates.map((range, index) => ({
    ...range,
    insert: range.bare ? `<${markerOf(index)}>` : markerOf(index),
  }));
  const { body, notes } = parseDocument(replaceRanges(text, marked));
  const uses = new Map<unknown, WrittenAddress["use"]>();
  for (const { children } of [body, ...notes].flatMap(({ tokens }) => tokens)) {
    let depth = 0;
    children?.forEach((token, index) => {
      if (token.type === "image") uses.set(token.attrGet("src"), "image");
      if (token.type === "link_close") depth--;
      // An address in a link's label is text.
      if (token.type !== "link_open" || depth++ > 0 || uses.has(token.attrGet("href"))) return;
      uses.set(token.attrGet("href"), children[index + 1]?.type === "image" ? "enlargement" : "link");
    });
  }
  return candidates.flatMap(({ bare, ...found }, index) => {
    const use = uses.get(markerOf(index));
    return use ? [{ ...found, use: bare ? "bare" : use }] : [];
  });
}
