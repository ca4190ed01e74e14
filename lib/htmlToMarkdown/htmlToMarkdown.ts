import { Container } from "./container";
import { joinBlocks } from "./lists";
import type { Options } from "./options";
import { recognise } from "./recognise";
import { element, findInside, type Node, parseHtml } from "./tree";

/** As `htmlToMarkdown`, with the definitions of the footnotes apart from the text. */
export function htmlToParts(html: string, options: Options = {}): { text: string; notes: string } {
  const root = element("", parseHtml(html));
  const notes = recognise(root, options);
  const nearFormulas = Boolean(findInside(element("", [root, ...notes]), ({ tag }) => tag === "#formula"));
  const write = (nodes: Node[]) => joinBlocks(new Container(options, 0).read(nodes, { nearFormulas }));
  const definitions = notes.map(({ attributes, children }) =>
    `[^${attributes.label}]: ${write(children).replace(/\n(?=.)/g, "\n    ")}`.trimEnd(),
  );
  return { text: write(root.children), notes: definitions.join("\n\n") };
}

/**
 * Turns HTML from a web page, a word processor or another blog engine into Markdown, with only the tags that a post may
 * have. It runs in the browser and on the server. Only HTML nested thousands deep is refused.
 */
export function htmlToMarkdown(html: string, options: Options = {}): string {
  const { text, notes } = htmlToParts(html, options);
  return notes ? `${text}\n\n${notes}` : text;
}
