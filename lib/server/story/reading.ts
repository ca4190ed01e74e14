import { layOut, type Layout, type RenderOptions, renderPlain } from "@/lib/markdown";
import type { PublishedPost } from "../posts/published";
import { ageClass } from "@/lib/wordAge";
import { colour, type Legend, type Lens, type AgedPost } from "@/lib/story/lenses";
import { drawMap, type WritingMap } from "@/lib/story/map";
import type { Story } from "@/lib/story/story";
import type { Figures } from "@/lib/story/summary";
import { decodeStory } from "../posts/storyFormat";

export type Readable = Pick<PublishedPost, "body" | "story" | "disclosure">;

/** The story that readers may see. Everything public about the writing of a post starts from here. */
export const disclosedStory = ({ story, disclosure }: Readable): Story | null =>
  story && disclosure !== "plain" ? decodeStory(story) : null;

export const withWords = ({ body }: Readable, story: Story): AgedPost & Layout => ({
  ...layOut(body),
  text: body.text,
  story,
});

/** What a page shows of a post. Without a story it is the text alone. */
export interface Reading {
  html: string;
  figures?: Figures;
  legend?: Legend;
  map?: WritingMap | null;
}

/** In a post that is wholly imported, every lens would show the same single colour. */
export const hasAges = ({ imported, kept }: Figures) => imported < kept;

export function renderPost(post: Readable, lens: Lens, options?: RenderOptions): Reading {
  const story = disclosedStory(post);
  if (!story || lens === "plain" || !hasAges(story.figures))
    return { html: renderPlain(post.body.text, options), figures: story?.figures };
  const aged = withWords(post, story);
  const { brackets, legend } = colour(aged, lens);
  const html = aged.html((_, index) => `class="${ageClass(brackets[index]!)}"`, options);
  return { html, figures: story.figures, legend, map: drawMap(aged, brackets) };
}
