import { type AgedText, fromRuns, type Run } from "../wordAge";
import type { RenderOptions } from "./options";
import { layOut } from "./render";

/** A text in which what follows each "¦" was typed a tick later, from tick 1 on. */
export function aged(source: string): AgedText {
  const parts = source.split("¦");
  const runs = parts.map((part, index): Run => [part.length, index + 1, "typed"]);
  return fromRuns(parts.join(""), runs);
}

export const withSpans = (text: AgedText, options?: RenderOptions) =>
  layOut(text).html(({ bornAt }) => `class="age${bornAt}"`, options);

/** Puts `before` and `after` in place of the tags of each age's span, and leaves other spans. `$1` is the age. */
export function replaceAges(html: string, before = "", after = ""): string {
  const open: boolean[] = [];
  return html.replace(/<span(?: class="age([\w-]+)"|[^>]*)>|<\/span>/g, (tag, age?: string) => {
    if (tag === "</span>") return open.pop() ? after : tag;
    open.push(Boolean(age));
    return age ? before.replace("$1", age) : tag;
  });
}

export const tidy = (html: string) => html.replace(/ dir="auto"| loading="lazy"|\n$/g, "");

/** The rendering with each span as {age:text}, and each formula as its TeX in angle brackets. */
export const shown = (source: string, options?: RenderOptions) =>
  tidy(replaceAges(withSpans(aged(source), options), "{$1:", "}")).replace(
    /<math[^>]* alttext="([^"]*)".*?<\/math>/gs,
    "⟨$1⟩",
  );

/** Pieces of every kind of markup, whole and broken, for property tests to join at random. */
export const MARKUP = [
  ...'* ** _ ~~ ` `` [ ] ![ ( ) < > \\ | # - + : " ! &amp; &#120; &nbsp; &bogus; <b> [x] [r] ](/x) ][r] 1.'.split(" "),
  ..."[^r] [^x] $ $$ $x$ $\\rx$ ' -- --- ... <br> <mark> </mark> <sub> </sub> <summary> </summary> </details>".split(
    " ",
  ),
  "\n[r]: /x 'x'\n",
  "\n```x\n",
  "\n-|-\n",
  "\n- [x] ",
  "\n> ",
  "\n1. ",
  "\n===\n",
  "\n# ",
  " {#x}\n",
  "\n```r\n",

  "\n[^r]: ",
  "\n[^x]: ",
  "\n$$\n",
  "\n```math\n",
  "\n> [!WARNING]",
  "\n\n[TOC]\n\n",
  "\n<details>",
  "\n</details>\n",
  "](<x> 'x')",
  '\n\n![x](x "',
  '")\n\n',
  "\n\n![x](x)\n*",
  "\n\nhttps://vimeo.com/1\n",
  "大\n事",
  "<http://x.x>",
  " www.x.com ",
  " http://x.com/x ",
  " x@x.com ",
  "\n",
  "\n\n",
  "\r\n",
  "\r",
  "\t",
  "    ",
  "  \n",
  " ",
  "\u00a0",
  "😀",
];
