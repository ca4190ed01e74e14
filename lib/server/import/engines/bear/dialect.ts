import type { Row } from "../../files/csv";
import type { PostContext } from "../../source";
import type { Dialect } from "../fromMarkdown";

/** What Bear fills in when it shows a post, such as `{{ posts limit:5 }}`. Other words in braces are the writer's. */
const DIRECTIVE = /\{\{ ?((?:posts|tags|email[-_]signup|(?:blog|post|next|previous)_\w+)\b)[^{}\n]*\}\}/g;
/** The first two alternatives step over addresses and HTML tags. */
const MARKED =
  /https?:\/\/[^\s)]+|<[a-z][^<>]*>|(?<!=)==(?=[^\s=])([^=\n]+)(?<=\S)==|(?<![[\\])\^([^\s^[\]]+)\^|(?<![~\\])~([^\s~]+)~(?!~)/g;

export const bearDialect = ({ title = "", metadescription = "" }: Row, note: PostContext["note"]): Dialect => ({
  // Between other words, Bear keeps `$$x$$` in the line.
  formulas: (text) =>
    text.replace(/^.*/gm, (line) =>
      /^\s*\$\$[^$]+\$\$\s*$/.test(line) ? line : line.replace(/\$\$([^$]+)\$\$/g, (_, tex) => `$${tex.trim()}$`),
    ),
  prose: (text) =>
    text
      // "tab:" before an address opens it in a new tab.
      .replace(/(\]\(|\]: |href=["'])tab:/g, "$1")
      .replace(DIRECTIVE, (directive, name) => {
        if (name === "post_title") return title.slice(0, 300);
        if (name === "post_description") return metadescription.slice(0, 300);
        if (!name.startsWith("email")) note("What Bear filled in, such as a list of posts, was left out.", directive);
        return "";
      })
      .replace(MARKED, (found, mark, sup, sub) => {
        const [tag, inner] = Object.entries({ mark, sup, sub }).find(([, each]) => each) ?? [];
        return tag ? `<${tag}>${inner}</${tag}>` : found;
      }),
});
