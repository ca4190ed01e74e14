import { type EditHistory, publicEdits } from "@/lib/story/publicEdits";
import { db } from "../db/client";
import { changesOf, readLog } from "../drafts";
import type { PublishedPost } from "../posts/published";
import { disclosedStory } from "./reading";
import { editionOf } from "./wordTimes";

/** Every edit up to publishing, deleted text included. Null unless the writer chose the full replay. */
export async function readEditHistory(post: PublishedPost): Promise<EditHistory | null> {
  const story = post.disclosure === "replay" && disclosedStory(post);
  if (!story) return null;
  const changes = changesOf(await readLog(db, post.id, { upTo: post.draftVersion }));
  return { edition: editionOf(post), edits: publicEdits(changes, story.timeline) };
}
