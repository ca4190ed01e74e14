// Jekyll's Liquid tags and Hugo's shortcodes, as far as Markdown can say the same.
import { codeBlock, destination, escapeText } from "@/lib/htmlToMarkdown/escape";
import { embeddedAddress } from "../embeds";
import { type Expand, expandTags, type Tag } from "../pairedTags";
import type { Shelf } from "../shelf";
import type { PostContext } from "../source";
import type { Fields } from "./frontMatter";

const LIQUID_TAG = /(?<!\{)\{%-?\s*(end)?(\w+)\b((?:[^%]|%(?!\})(?<!\{%)){0,2000})%\}/g;
const LIQUID_VALUE = /\{\{(?![<%])([^{}]{1,500})\}\}/g;
const HUGO_TAG = /\{\{[<%]\s*(\/\s*)?([\w/.-]+)\b((?:[^{}]|\{(?!\{)|\}(?!\})){0,2000})[>%]\}\}/g;
const NOTE = "Template tags that only the old site understood were";

/** How a site's source shows template tags without running them. */
export const unescapeTemplates = (text: string) =>
  text
    .replace(/^\{%-?\s*(end)?raw\s*-?%\}\n|\{%-?\s*(end)?raw\s*-?%\}/gm, "")
    .replace(/(?<=\{\{[<%])\/\*|\*\/(?=[>%]\}\})/g, "");

function figure({ named, positional }: Tag): string | undefined {
  const any = (...names: string[]) => names.map((name) => named.get(name)).find(Boolean);
  const source =
    any("src", "image_path", "path", "image", "img", "file", "url") ??
    positional.find((each) => /\.\w{3,4}$/.test(each));
  if (!source) return undefined;
  const caption = [any("title"), any("caption", "description"), any("attr")].filter(Boolean).join(" ").trim();
  const image = `![${escapeText(any("alt") ?? "", true)}](${destination(source)})`;
  const linked = named.has("link") ? `[${image}](${destination(named.get("link")!)})` : image;
  return caption ? `${linked}\n\n${/[*_]/.test(caption) ? caption : `*${caption}*`}\n` : linked;
}

/** The value of `{{ … }}`, where it is a plain text, the site's own address or a field of the post. */
function liquidValue(expression: string, fields: Fields): string | undefined {
  const [subject = "", ...filters] = expression
    .replace(/^-|-$/g, "")
    .split("|")
    .map((part) => part.trim());
  if (
    !filters.every((filter) => /^(relative_url|absolute_url|escape|(prepend|append): ?site\.(base)?url)$/.test(filter))
  )
    return undefined;
  if (/^(site\.(github\.)?(base_?)?url|root_url)$/i.test(subject)) return "";
  const value = subject.startsWith("page.")
    ? fields.text(subject.slice("page.".length))
    : /^(["'])(.*)\1$/.exec(subject)?.[2];
  return filters.some((filter) => filter.endsWith("_url")) ? value?.replaceAll(" ", "%20") : value;
}

export function expandTemplates(text: string, fields: Fields, shelf: Shelf, note: PostContext["note"]): string {
  /** Shelves the tags whose content is not to be expanded. */
  const shelveVerbatim: Expand = ({ name, named, positional, inner }) => {
    if (!inner) return undefined;
    if (name === "comment") return "";
    if (name === "raw") return inner.source.replace(/^\n|\n$/g, "").replace(/\{[{%]/g, (opening) => shelf.put(opening));
    if (name !== "highlight" && name !== "codeblock") return undefined;
    const code = unescapeTemplates(shelf.restore(inner.source))
      .replace(/^[ \t]*\n/, "")
      .trimEnd();
    const language =
      named.get("lang") ??
      positional.find((each) => each.startsWith("lang:"))?.slice(5) ??
      (name === "highlight" ? positional[0] : "");
    // The closing tag's indent is that of the list item around it, if there is one.
    const indent = /\n( *)$/.exec(inner.source)?.[1] ?? "";
    const fenced = codeBlock(code, language?.match(/^[\w+#-]+/)?.[0]).replace(/\n(?=`+$)/, `\n${indent}`);
    return inner.source.includes("\n") ? shelf.put(fenced) : `\n${shelf.put(fenced)}\n`;
  };

  const expand: Expand = (given) => {
    // Jekyll themes keep as includes what Hugo has as shortcodes.
    const [file = "", ...rest] = given.positional;
    const included = given.name === "include" && /youtube|vimeo|figure|image|img/i.exec(file)?.[0].toLowerCase();
    const tag = included ? { ...given, name: included, positional: rest } : given;
    const { name, inner } = tag;
    const target = tag.named.get("path") ?? tag.positional[0];
    if (/^(post_url|link|ref|relref)$/.test(name) && target && !inner) return destination(target);
    if (name === "param" && target) return fields.text(target, `params.${target}`);
    const address = embeddedAddress(tag);
    if (address) return `<${address}>`;
    const image = /^(figure|image|img|picture|asset_img)$/.test(name) && figure(tag);
    if (image) return inner ? `${image}\n\n${inner.expanded()}` : image;
    if (inner && /^(blockquote|quote)$/.test(name)) return inner.expanded().trim().replace(/^/gm, "> ");
    if (/^(toc|table_of_contents|assign)$/.test(name) || (name === "include" && /^(toc|JB\/setup)/.test(file)))
      return "";
    note(
      inner ? `${NOTE} removed, and the text inside them kept.` : `${NOTE} left as text.`,
      name === "include" ? `include ${file}` : name,
    );
    return inner?.expanded();
  };

  let result = expandTags(expandTags(text, LIQUID_TAG, shelveVerbatim), HUGO_TAG, shelveVerbatim);
  let grown = 0;
  result = result.replace(LIQUID_VALUE, (written, expression) => {
    const value = grown < text.length + 100_000 ? liquidValue(expression, fields) : undefined;
    if (value === undefined && /\b(site|page)\./.test(expression)) note(`${NOTE} left as text.`, written);
    grown += value?.length ?? 0;
    return value ?? written;
  });
  return unescapeTemplates(expandTags(expandTags(result, LIQUID_TAG, expand), HUGO_TAG, expand));
}
