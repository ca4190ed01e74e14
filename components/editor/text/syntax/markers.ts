// The HTML tags that a post may have, and the words in brackets that ask for a callout or the contents.
import { Tag, tags } from "@lezer/highlight";
import type { InlineParser, MarkdownConfig } from "@lezer/markdown";
import { CALLOUT, CONTENTS, INLINE_TAG } from "@/lib/markdown/syntax";

/** The style of what stands between each pair of tags. */
export const PAIRED_TAGS = new Map(["sub", "sup", "kbd", "mark", "summary"].map((name) => [name, Tag.define()]));

const nodeName = (tag: string) => `Tag_${tag}`;
const DELIMITERS = new Map([...PAIRED_TAGS.keys()].map((name) => [name, { resolve: nodeName(name), mark: "TagMark" }]));
const FOLDING_TAG = /<(\/?)(details|summary)>/iy;

const tag: InlineParser["parse"] = (context, next, start) => {
  if (next !== "<".charCodeAt(0)) return -1;
  INLINE_TAG.lastIndex = FOLDING_TAG.lastIndex = start - context.offset;
  const match = INLINE_TAG.exec(context.text) ?? FOLDING_TAG.exec(context.text);
  if (!match) return -1;
  const [{ length }, slash, name = ""] = match;
  const type = DELIMITERS.get(name.toLowerCase());
  if (type) return context.addDelimiter(type, start, start + length, !slash, Boolean(slash));
  return context.addElement(context.elt("TagMark", start, start + length));
};

const marker: InlineParser["parse"] = (context, _next, start) => {
  if (start !== context.offset) return -1;
  if (CONTENTS.test(context.text)) return context.addElement(context.elt("ContentsMark", start, context.end));
  const length = CALLOUT.exec(context.text)?.[1]!.length;
  return length ? context.addElement(context.elt("CalloutMark", start, start + length)) : -1;
};

export const markers: MarkdownConfig = {
  defineNodes: [
    ...[...PAIRED_TAGS].map(([name, style]) => ({ name: nodeName(name), style: { [`${nodeName(name)}/...`]: style } })),
    { name: "TagMark", style: tags.processingInstruction },
    { name: "ContentsMark", style: tags.keyword },
    { name: "CalloutMark", style: tags.keyword },
  ],
  parseInline: [
    { name: "Tag", before: "Link", parse: tag },
    { name: "Marker", before: "Link", parse: marker },
  ],
};
