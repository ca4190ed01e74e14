import { ageClass } from "../wordAge";
import type { AgedPost, Colouring, Lens } from "./lenses";
import { byReturns, byRevisions } from "./markLenses";
import type { Say } from "./messages";
import { returnsOf } from "./returns";
import { byOrder, byOrigin, byRewriting, byTime } from "./scaleLenses";

const COLOURINGS = {
  returns: byReturns,
  order: byOrder,
  time: byTime,
  rewriting: byRewriting,
  origin: byOrigin,
  revised: byRevisions,
};

export const colour = (post: AgedPost, lens: Exclude<Lens, "plain">, say: Say): Colouring =>
  COLOURINGS[lens](post, say);

/** The class attribute of each word. A return says so under every lens, for styles and scripts that want to know. */
export function wordClasses(post: AgedPost, { brackets, marks, returns }: Colouring): string[] {
  return (returns ?? returnsOf(post, post.story.timeline)).map(
    (isReturn, index) =>
      ageClass(brackets[index]!) + (isReturn ? " returned" : "") + (marks?.[index] === "revised" ? " revised" : ""),
  );
}
