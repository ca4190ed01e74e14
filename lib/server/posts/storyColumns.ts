import { Prisma, type Transaction } from "../db/client";
import { readLog } from "../drafts";
import { layOut } from "@/lib/markdown";
import { decodeAges, followLog } from "@/lib/wordAge";
import type { Disclosure } from "@/lib/story/disclosure";
import { glanceOf } from "@/lib/story/glance";
import { composeStory } from "@/lib/story/story";
import { encodeStory } from "./storyFormat";

interface Publishing {
  postId: number;
  /** The version of the draft that is being published. Nothing after it is read. */
  version: number;
  text: string;
  ages: Uint8Array;
  disclosure: Disclosure;
  timeZone: string;
}

const NO_STORY = { story: null, glance: Prisma.DbNull };

/** The columns `story` and `glance` of a publication. A plain post, or one without words, has neither. */
export async function storyColumns(tx: Transaction, { postId, version, text, ages, disclosure, timeZone }: Publishing) {
  if (disclosure === "plain") return NO_STORY;
  const { words } = layOut(decodeAges(text, ages));
  if (words.length === 0) return NO_STORY;
  const changes = (await readLog(tx, postId, { upTo: version })).flatMap((batch) => batch.changes);
  const story = composeStory({ length: text.length, words, changes, fates: followLog(changes) }, timeZone);
  return { story: encodeStory(story), glance: glanceOf(story.figures, words) };
}
