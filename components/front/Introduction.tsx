import { Fragment } from "react";
import { PATHS } from "@/lib/paths";
import { ageClass, BRACKETS } from "@/lib/wordAge";
import { PlainText } from "../blog/PlainText";
import "../post/prose.css";
import "./front.css";

export const TAGLINE = "Blogs that remember when each word was written.";

const AFTERTHOUGHT = "almost";
const WORDS =
  `I wrote this sentence first, and its ink has ${AFTERTHOUGHT} dried. This one came later, after a long walk,
  so it is a little warmer. Then I went back and slipped in one more word. Can you see which?`.split(/\s+/);

/** The paragraph tells its own story: written straight through, and one word added after a pause. */
const bracketOf = (word: string, index: number) =>
  word === AFTERTHOUGHT ? BRACKETS : 1 + Math.floor((index / WORDS.length) * 20);

/** What the site is, for someone who has never seen it: in its webmaster's words, or until they give any, in ours. */
export function Introduction({ site }: { site: { name: string; description: string; isNamed: boolean } }) {
  if (site.isNamed || site.description) {
    return (
      <section className="introduction">
        <h1 dir="auto">{site.name}</h1>
        {site.description && <PlainText text={site.description} nofollow={false} />}
      </section>
    );
  }
  return (
    <section className="introduction">
      <h1>{TAGLINE}</h1>
      <figure>
        <p className="prose">
          {WORDS.map((word, index) => (
            <Fragment key={index}>
              <span className={ageClass(bracketOf(word, index))}>{word}</span>{" "}
            </Fragment>
          ))}
        </p>
        <figcaption className="quiet">
          Written first
          <span aria-hidden>
            {Array.from({ length: BRACKETS }, (_, index) => (
              <i key={index} className={ageClass(index + 1)} />
            ))}
          </span>
          Written last
        </figcaption>
      </figure>
      <p>
        You just write. Readers see where it flowed and where you went back, and can replay it word by word. What you
        deleted stays private unless you choose to show it.
      </p>
      <a className="button button-primary" href={PATHS.write}>
        Start writing
      </a>
    </section>
  );
}
