// A story as it is stored: gzipped JSON with a format number.
import { gunzipSync, gzipSync } from "node:zlib";
import type { Story } from "@/lib/story/story";

const FORMAT = 1;

export const encodeStory = (story: Story) => new Uint8Array(gzipSync(JSON.stringify({ format: FORMAT, ...story })));

export function decodeStory(bytes: Uint8Array): Story {
  const { format, ...story } = JSON.parse(gunzipSync(bytes).toString()) as Story & { format: number };
  if (format !== FORMAT) throw new Error(`A stored story has format ${format}, which this release cannot read.`);
  return story;
}
