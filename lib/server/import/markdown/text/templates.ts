// Jekyll's Liquid tags and Hugo's shortcodes, as far as Markdown can say the same. The report lists the rest.
import { codeBlock, destination } from "@/lib/htmlToMarkdown/escape";
import { htmlToMarkdown } from "@/lib/htmlToMarkdown/htmlToMarkdown";
import { type Expand, expandTags, type Tag } from "../../pairedTags";
import type { Placeholders } from "../../placeholders";
import type { PostContext } from "../../source";
import type { Generator } from "../generators/generator";
import type { MarkdownFile } from "../post";
import { blockFor, noteIn } from "./commonTags";
import { LiquidValues } from "./liquidValues";

const LIQUID_TAG = /(?<!\{)\{%-?\s*(end)?(\w+)\b((?:[^%]|%(?!\})(?<!\{%)){0,2000}?)-?%\}/g;
const HUGO_TAG = /\{\{[<%]\s*(\/\s*)?([\w/.-]+)\b((?:[^{}]|\{(?!\{)|\}(?!\})){0,2000})[>%]\}\}/g;
const CODE = /^(highlight|codeblock|code|code-toggle|prism|mermaid|output)$/;
/** Jekyll themes keep as includes what Hugo has as shortcodes. */
const INCLUDED = /youtube|vimeo|gist|tweet|video|figure|image|img|toc|note|tip|warning|important|callout|alert/i;
const MAX_INCLUDE_DEPTH = 5;

/** How a site's source shows template tags without running them. */
export const unescapeTemplates = (text: string) =>
  text
    .replace(/^\{%-?\s*(end)?raw\s*-?%\}\n|\{%-?\s*(end)?raw\s*-?%\}/gm, "")
    .replace(/(?<=\{\{[<%])\/\*|\*\/(?=[>%]\}\})/g, "");

interface Context {
  file: MarkdownFile;
  generator: Generator;
  placeholders: Placeholders;
  note: PostContext["note"];
  /** The text around the tags is HTML. */
  isHtml: boolean;
}

const argumentsOf = ({ source, name }: Tag) =>
  source
    .slice(source.toLowerCase().indexOf(name) + name.length)
    .replace(/-?%\}$/, "")
    .trim();

class Templates {
  private readonly values: LiquidValues;
  private readonly footnotes: string[] = [];
  /** What could not be converted, with what became of it. */
  private unknown: [outcome: string, name: string][] = [];
  private depth = 0;

  constructor(private readonly context: Context) {
    const { file, generator } = context;
    this.values = new LiquidValues(file.fields.named("page").over([generator.config.named("site")]));
  }

  expand(text: string): string {
    const { file, note, isHtml, placeholders } = this.context;
    const usesLiquid = file.fields.flag("render_with_liquid", true) ?? true;
    const protectedText = expandTags(text, HUGO_TAG, this.protectVerbatim);
    const expanded = expandTags(usesLiquid ? this.expandLiquid(protectedText) : protectedText, HUGO_TAG, this.convert);
    for (const [outcome, name] of this.unknown)
      note(`Template tags that only the old site understood were ${outcome}.`, name);
    const notes = this.footnotes.map((each) => (isHtml ? `<p>${placeholders.put(each)}</p>` : each));
    return [unescapeTemplates(expanded), ...notes].join("\n\n");
  }

  private expandLiquid(text: string): string {
    return expandTags(expandTags(text, LIQUID_TAG, this.protectVerbatim), LIQUID_TAG, this.run, this.fill);
  }

  /** Braces in prose or in a formula are no value, but Jekyll would have taken a name in them for one. */
  private fill = (text: string) =>
    this.values.fill(text, (written) => {
      const isValue = this.context.generator.name === "Jekyll" ? /^\{\{-? +[\w"']/ : /\b(site|page)\./;
      if (isValue.test(written)) this.unknown.push(["left as text", written]);
    });

  /** Markdown in place of a tag. It gets blank lines around it, and stays in the list or quote that the tag was in. */
  private block(markdown: string, { margin }: Tag): string {
    const { isHtml, placeholders } = this.context;
    if (isHtml) return `<p>${placeholders.put(markdown)}</p>`;
    if (margin === undefined) return markdown.includes("\n") ? `\n\n${markdown}\n\n` : markdown;
    // Four spaces ahead of a tag are more often for looks than for a list, and would make it code.
    return `\n${markdown}\n`.replaceAll("\n", `\n${/^\s{5,}$|^\t/.test(margin) ? "" : margin}`);
  }

  /** The tags whose content is not to be expanded. */
  private protectVerbatim: Expand = (tag) => {
    const { placeholders, isHtml } = this.context;
    const { name, named, positional, inner } = tag;
    if (!inner) return undefined;
    if (name === "comment") return "";
    if (name === "raw")
      return inner.source.replace(/^\n|\n$/g, "").replace(/\{[{%]/g, (opening) => placeholders.put(opening));
    const source = unescapeTemplates(placeholders.restore(inner.source));
    if (/^(math|katex|latex|tex|katexmm|mathjax)$/.test(name)) {
      const dollars =
        /^\s*(\$|\\[([])/.test(source) || name === "katexmm"
          ? ""
          : source.includes("\n") || tag.source.includes("display")
            ? "$$"
            : "$";
      return placeholders.put(dollars + source.trim() + dollars);
    }
    if (!CODE.test(name)) return undefined;
    if (/^\s*```/.test(source) && name !== "highlight") return inner.source;
    const code = source.replace(/^[ \t]*\n/, "").trimEnd();
    const language =
      named.get("lang") ??
      named.get("language") ??
      positional.find((each) => each.startsWith("lang:"))?.slice(5) ??
      (name === "highlight"
        ? positional[0]
        : name === "mermaid"
          ? name
          : /\.(\w+)$/.exec(named.get("file") ?? positional[0] ?? "")?.[1]);
    // The closing tag's indent is that of the list item around it, if there is one.
    const indent = /\n( *)$/.exec(inner.source)?.[1] ?? "";
    const fenced = codeBlock(code, language?.match(/^[\w+#-]+/)?.[0]).replace(/\n(?=`+$)/, `\n${indent}`);
    if (isHtml) return this.block(fenced, tag);
    return tag.margin === undefined ? `\n${placeholders.put(fenced)}\n` : placeholders.put(fenced);
  };

  /** Liquid's own tags. Those of plugins go on to `convert`. */
  private run: Expand = (tag) => {
    const { name, inner } = tag;
    const { values } = this;
    if (name === "assign") {
      const [, variable = "", expression = ""] = /^([\w-]+)\s*=(.*)$/s.exec(argumentsOf(tag)) ?? [];
      values.assigned.set(variable, values.evaluate(expression));
      return "";
    }
    if (name === "capture" && inner) {
      values.assigned.set(argumentsOf(tag), inner.expanded());
      return "";
    }
    if ((name === "if" || name === "unless") && inner) return this.branchOf(tag) ?? this.convert(tag);
    if (/^(for|case|tablerow)$/.test(name) && inner) {
      this.unknown.push(["left out, with what they would have listed", `${name} ${argumentsOf(tag)}`]);
      return "";
    }
    const named = new Map(Array.from(tag.named, ([key, value]) => [key, this.argument(tag, value)]));
    const positional = tag.positional.join("\0").includes("{{")
      ? this.fill(argumentsOf(tag)).split(/\s+/)
      : tag.positional;
    return name === "include"
      ? this.include({ ...tag, named, positional })
      : this.convert({ ...tag, named, positional });
  };

  /** A value with no quotes around it names a variable. */
  private argument({ source }: Tag, value: string): string {
    return (source.includes(`=${value}`) ? this.values.evaluate(value) : undefined) ?? this.fill(value);
  }

  /** What an `if` showed, or nothing if that cannot be told. */
  private branchOf(tag: Tag): string | undefined {
    const { source } = tag.inner!;
    const starts = [{ condition: argumentsOf(tag), tagAt: 0, at: 0 }];
    let nesting = 0;
    for (const { 0: written, 1: ends, 2: name, 3: rest, index } of source.matchAll(LIQUID_TAG)) {
      if (/^(if|unless|case|for)$/.test(name!)) nesting += ends ? -1 : 1;
      else if (nesting === 0 && /^els(e|if)$/.test(name!))
        starts.push({ condition: rest!.trim() || "true", tagAt: index, at: index + written.length });
    }
    for (const [number, { condition, at }] of starts.entries()) {
      const isTrue = this.values.isTrue(condition);
      if (isTrue === undefined) return undefined;
      if (isTrue !== (tag.name === "unless" && number === 0))
        return this.nested(source.slice(at, starts[number + 1]?.tagAt));
    }
    return "";
  }

  private nested(text: string): string | undefined {
    if (this.depth >= MAX_INCLUDE_DEPTH || !this.values.hasRoomFor(text)) return undefined;
    this.depth++;
    const expanded = this.expandLiquid(text);
    this.depth--;
    return expanded;
  }

  /** The site's own template, if all of it can be run. Otherwise its name tells what it showed. */
  private include(tag: Tag): string | undefined {
    const [file = "", ...positional] = tag.positional;
    const template = this.context.generator.includes?.get(file);
    if (template) {
      const [outer, known] = [this.values.include, this.unknown.length];
      this.values.include = tag.named;
      // Markdown would take HTML's indents for code.
      const expanded = this.nested(/\.(md|markdown)$/.test(file) ? template : template.replace(/^\s+/gm, ""))?.trim();
      this.values.include = outer;
      if (this.unknown.splice(known).length === 0 && expanded !== undefined)
        return /\.(md|markdown)$/.test(file) ? expanded : expanded.replace(/\n\s*\n/g, "\n");
    }
    if (/^(JB\/setup|base_path)|mathjax|katex/i.test(file)) return "";
    const kind = INCLUDED.exec(file)?.[0].toLowerCase();
    const name = kind === "video" ? (tag.named.get("provider") ?? kind) : kind;
    const markdown = name && blockFor({ ...tag, name, positional }, () => undefined);
    if (markdown) return this.block(markdown, tag);
    this.unknown.push(["left as text", `include ${file}`]);
    return undefined;
  }

  private convert: Expand = (tag) => {
    const { file, generator, isHtml, placeholders } = this.context;
    const { name, inner } = tag;
    const target = tag.named.get("path") ?? tag.positional[0];
    if (/^(post_url|link|ref|relref)$/.test(name) && target && !inner) return destination(target);
    const parameter =
      name === "param" &&
      target &&
      (file.fields.text(target, `params.${target}`) ?? generator.config.text(`params.${target}`));
    if (parameter && this.values.hasRoomFor(parameter)) return parameter;
    if (/^(katex|mathjax|math)$/.test(name) && tag.positional.length === 0) return "";
    if (/^(rawhtml|html|unsafe|center|markdown)$/.test(name) && inner) return inner.expanded();

    const contentOf = () => {
      const content = inner?.expanded();
      if (content === undefined) return undefined;
      if (isHtml) return htmlToMarkdown(content);
      // Lines of code must get the marks of the quote around them too.
      const lines = placeholders
        .restore(content)
        .replace(/^\s*\n/, "")
        .trimEnd();
      const indent = /^[ \t>]*/.exec(tag.margin?.includes(">") ? tag.margin : /^[ \t]*/.exec(lines)![0])![0];
      return lines.replaceAll(`\n${indent}`, "\n").slice(lines.startsWith(indent) ? indent.length : 0);
    };
    const footnote = noteIn(tag, contentOf);
    if (footnote) {
      const mark = `[^${name}-${this.footnotes.length + 1}]`;
      this.footnotes.push(`${mark}: ${footnote.replaceAll("\n", "\n    ")}`);
      return placeholders.put(mark);
    }
    const markdown = blockFor(tag, contentOf);
    if (markdown) return this.block(markdown, tag);
    this.unknown.push([inner ? "removed, and the text inside them kept" : "left as text", name]);
    return inner?.expanded();
  };
}

export const expandTemplates = (text: string, context: Context) => new Templates(context).expand(text);
