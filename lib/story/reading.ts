import { layOut, renderPlain } from "../markdown";
import type { PublishedPost } from "../posts/published";
import { ageClass } from "../wordAge";
import { colour, type Legend, type Lens } from "./lenses";
import { decodeStory, type Story } from "./story";
import type { Figures } from "./summary";

export type Readable = Pick<PublishedPost, "body" | "story" | "disclosure">;

/** The story that readers may be told. Everything public about the writing of a post starts from here. */
export const disclosedStory = ({ story, disclosure }: Readable): Story | null =>
  story && disclosure !== "plain" ? decodeStory(story) : null;

/** What a page shows of a post. Without a story it is the text alone. */
export interface Reading {
  html: string;
  figures?: Figures;
  legend?: Legend;
}

export function readThrough(post: Readable, lens: Lens): Reading {
  const { text } = post.body;
  const story = disclosedStory(post);
  if (!story || lens === "plain") return { html: renderPlain(text), figures: story?.figures };
  const { words, html } = layOut(post.body);
  const { brackets, legend } = colour({ text, words, story }, lens);
  return { html: html((_, index) => `class="${ageClass(brackets[index]!)}"`), figures: story.figures, legend };
}
