// A story as it is stored: gzipped JSON with a format number.
import { gunzipSync, gzipSync } from "node:zlib";
import type { Story } from "@/lib/story/story";
import type { Timeline } from "@/lib/story/timeline";

const FORMAT = 1;

/** The sittings are stored under the name `clock`. */
type Stored = Omit<Story, "timeline"> & {
  format: number;
  timeline: { clock: Timeline["sittings"]; resumptions: Timeline["resumptions"] };
};

export function encodeStory({ timeline: { sittings, resumptions }, ...rest }: Story) {
  const stored: Stored = { format: FORMAT, ...rest, timeline: { clock: sittings, resumptions } };
  return new Uint8Array(gzipSync(JSON.stringify(stored)));
}

export function decodeStory(bytes: Uint8Array): Story {
  const { format, timeline, ...rest } = JSON.parse(gunzipSync(bytes).toString()) as Stored;
  if (format !== FORMAT) throw new Error(`A stored story has format ${format}, which this release cannot read.`);
  return { ...rest, timeline: { sittings: timeline.clock, resumptions: timeline.resumptions } };
}
