// Liquid's own tags, as far as a post and its site tell their outcome: values, conditions, loops and includes.
import { type Expand, expandTags, type Tag } from "../../pairedTags";
import type { Generator } from "../generators/generator";
import type { MarkdownFile } from "../post";
import { LiquidValues } from "./liquidValues";

const LIQUID_TAG = /(?<!\{)\{%-?\s*(end)?(\w+)\b((?:[^%]|%(?!\})(?<!\{%)){0,2000}?)-?%\}/g;
/** Jekyll themes keep as includes what Hugo has as shortcodes. */
const INCLUDED = /youtube|vimeo|gist|tweet|video|figure|image|img|toc|note|tip|warning|important|callout|alert/i;
const MAX_DEPTH = 5;

/** What Liquid leaves to the rules that it shares with Hugo's shortcodes. */
export interface SharedTags {
  protect: Expand;
  /** `label` is what the report calls a tag that cannot be converted. */
  convert(tag: Tag, label?: string): string | undefined;
  /** What could not be converted, with what became of it. */
  unknown: [outcome: string, name: string][];
}

const argumentsOf = ({ source, name }: Tag) =>
  source
    .slice(source.toLowerCase().indexOf(name) + name.length)
    .replace(/-?%\}$/, "")
    .trim();

export class Liquid {
  private readonly values: LiquidValues;
  private depth = 0;

  constructor(
    file: MarkdownFile,
    private readonly generator: Generator,
    private readonly shared: SharedTags,
  ) {
    this.values = new LiquidValues(file.fields.named("page").over([generator.config.named("site")]));
  }

  expand(text: string): string {
    return expandTags(expandTags(text, LIQUID_TAG, this.shared.protect), LIQUID_TAG, this.run, this.fill);
  }

  /** Braces in prose or in a formula are no value, but Jekyll would have taken a name in them for one. */
  private fill = (text: string) =>
    this.values.fill(text, (written) => {
      const isValue = this.generator.name === "Jekyll" ? /^\{\{-? +[\w"']/ : /\b(site|page)\./;
      if (isValue.test(written)) this.shared.unknown.push(["left as text", written]);
    });

  private run: Expand = (tag) => {
    const { name, inner } = tag;
    const { values, shared } = this;
    if (name === "assign") {
      const [, variable = "", expression = ""] = /^([\w-]+)\s*=(.*)$/s.exec(argumentsOf(tag)) ?? [];
      values.assign(variable, expression);
      return "";
    }
    if (name === "capture" && inner) {
      values.assigned.set(argumentsOf(tag), inner.expanded());
      return "";
    }
    if ((name === "if" || name === "unless") && inner) return this.branchOf(tag) ?? shared.convert(tag);
    const repeated = name === "for" && inner ? this.loop(tag) : undefined;
    if (repeated !== undefined) return repeated;
    if (/^(for|case|tablerow)$/.test(name) && inner) {
      shared.unknown.push(["left out, with what they would have listed", `${name} ${argumentsOf(tag)}`]);
      return "";
    }
    const filled = this.withArgumentsFilled(tag);
    return name === "include" ? this.include(filled) : shared.convert(filled);
  };

  /** A named argument with no quotes around it is a variable. */
  private withArgumentsFilled(tag: Tag): Tag {
    const valueOf = (written: string) =>
      (tag.source.includes(`=${written}`) ? this.values.evaluate(written) : undefined) ?? this.fill(written);
    const hasValues = tag.positional.some((each) => each.includes("{{"));
    return {
      ...tag,
      named: new Map(Array.from(tag.named, ([key, written]) => [key, valueOf(written)])),
      positional: hasValues ? this.fill(argumentsOf(tag)).split(/\s+/) : tag.positional,
    };
  }

  /** What an `if` showed, or nothing if that cannot be told. */
  private branchOf(tag: Tag): string | undefined {
    const { source } = tag.inner!;
    const branches = [{ condition: argumentsOf(tag), tagAt: 0, at: 0 }];
    let nesting = 0;
    for (const { 0: written, 1: ends, 2: name, 3: rest, index } of source.matchAll(LIQUID_TAG)) {
      if (/^(if|unless|case|for)$/.test(name!)) nesting += ends ? -1 : 1;
      else if (nesting === 0 && /^els(e|if)$/.test(name!))
        branches.push({ condition: rest!.trim() || "true", tagAt: index, at: index + written.length });
    }
    for (const [number, { condition, at }] of branches.entries()) {
      const isTrue = this.values.isTrue(condition);
      if (isTrue === undefined) return undefined;
      const isTaken = tag.name === "unless" && number === 0 ? !isTrue : isTrue;
      if (isTaken) return this.nested(source.slice(at, branches[number + 1]?.tagAt));
    }
    return "";
  }

  /** What a loop over a list of texts showed, or nothing if that cannot be told. */
  private loop(tag: Tag): string | undefined {
    const [, variable, list = ""] = /^([\w-]+)\s+in\s+(\S+)$/.exec(argumentsOf(tag)) ?? [];
    const rounds = [];
    for (const item of this.values.listOf(list) ?? []) {
      this.values.assigned.set(variable!, item);
      const round = this.nested(tag.inner!.source || " ");
      if (round === undefined) return undefined;
      rounds.push(round);
    }
    return rounds.length > 0 ? rounds.join("") : undefined;
  }

  private nested(text: string): string | undefined {
    if (this.depth >= MAX_DEPTH || !this.values.hasRoomFor(text)) return undefined;
    this.depth++;
    const expanded = this.expand(text);
    this.depth--;
    return expanded;
  }

  /** What the site's own template gives, if all of it can be run. */
  private runTemplate(file: string, given: Tag["named"]): string | undefined {
    const template = this.generator.includes?.get(file);
    if (!template) return undefined;
    const isMarkdown = /\.(md|markdown)$/.test(file);
    const [outer, known] = [this.values.include, this.shared.unknown.length];
    this.values.include = given;
    // Markdown would take HTML's indents for code, and end its block at a blank line.
    const expanded = this.nested(isMarkdown ? template : template.replace(/^\s+/gm, ""))?.trim();
    this.values.include = outer;
    if (this.shared.unknown.splice(known).length > 0) return undefined;
    return isMarkdown ? expanded : expanded?.replace(/\n\s*\n/g, "\n");
  }

  /** Where the template is missing or cannot be run, its name tells what it showed. */
  private include(tag: Tag): string | undefined {
    const [file = "", ...positional] = tag.positional;
    if (/^(JB\/setup|base_path)|mathjax|katex/i.test(file)) return "";
    const kind = INCLUDED.exec(file)?.[0].toLowerCase() ?? "include";
    const name = kind === "video" ? (tag.named.get("provider") ?? kind) : kind;
    return this.runTemplate(file, tag.named) ?? this.shared.convert({ ...tag, name, positional }, `include ${file}`);
  }
}
