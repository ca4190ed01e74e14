import { escapeHtml } from "../../markdown/html";
import { embeddedAddress } from "../embeds";
import { expandTags, type Tag } from "../pairedTags";
import type { Shelf } from "../shelf";
import type { BlockContext } from "./blocks";
import { linkParagraph } from "./library";

const SHORTCODE = /(?<!\[)\[(\/)?([a-z][\w-]{0,50})([\s=][^[\]]*|\/)?\]/gi;
const ESCAPED = /\[(\[\/?[a-z][^[\]]*\])\]/gi;
const LANGUAGES = "bash shell c cpp csharp css diff html java javascript js perl php python ruby sql xml".split(" ");
const CODE = new Set(["code", "sourcecode", "source", "cc", ...LANGUAGES]);

/** Some editors stored code with entities, and some as it was typed. */
const codeHtml = (code: string) => (/[<>]/.test(code) ? escapeHtml(code) : code);

/** Turns the shortcodes of syntax highlighters into `<pre>` and shelves them. They go first, because their content is not HTML. */
export function expandCode(html: string, shelf: Shelf): string {
  return expandTags(html, SHORTCODE, ({ name, named, inner }) => {
    if (!inner || !CODE.has(name)) return undefined;
    const language = named.get("language") ?? named.get("lang") ?? (LANGUAGES.includes(name) ? name : "");
    return shelf.put(`<pre data-lang="${escapeHtml(language)}">${codeHtml(shelf.restore(inner.source))}</pre>`);
  });
}

/** The caption is an argument in older posts, and follows the image in newer ones. */
function captioned({ named }: Tag, content: string): string {
  const [, image = content, text = ""] = /^(\s*(?:<a\s[^>]*>\s*)?<img\s[^>]*>(?:\s*<\/a>)?)(.*)$/is.exec(content) ?? [];
  return `<figure>${image}<figcaption>${named.get("caption") ?? text}</figcaption></figure>`;
}

/** Replaces shortcodes with HTML. Text in brackets that no plugin can have owned, such as "[sic]", stays. */
export function expandShortcodes(html: string, postId: string, { library, note, spend }: BlockContext): string {
  function gallery({ named }: Tag): string {
    const ids =
      (named.get("ids") ?? named.get("include"))?.match(/\d+/g) ?? library.attachedTo(named.get("id") ?? postId);
    const figures = ids.map((id) => spend(library.figure(id) ?? ""));
    if (figures.length === 0 || figures.includes(""))
      note("A gallery names images that the file does not list. Export “All content” to get them.");
    return figures.join("");
  }

  const expanded = expandTags(html, SHORTCODE, (tag) => {
    const { name, named, inner } = tag;
    if (inner && (name === "caption" || name === "wp_caption")) return captioned(tag, inner.expanded());
    if (name === "gallery" || name === "playlist") return gallery(tag);
    const address = embeddedAddress(tag);
    if (address) return linkParagraph(address.replaceAll("&amp;", "&"));
    if (inner) {
      note("Shortcodes of plugins were removed, and the text inside them kept.", name);
      const target = named.get("url") ?? named.get("href") ?? named.get("link");
      return target && !inner.source.includes("\n")
        ? `<a href="${escapeHtml(target)}">${inner.expanded()}</a>`
        : inner.expanded();
    }
    if (named.size > 0) note("Shortcodes of plugins were left as text.", name);
    return undefined;
  });
  return expanded.replace(ESCAPED, "$1");
}
