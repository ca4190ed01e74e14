import { parse as parseToml, TomlError } from "smol-toml";
import { parse as parseYaml, YAMLError } from "yaml";
import { invalid, tooLarge } from "@/lib/refusal";
import { withPlainSpaces, withWrappedValuesIndented } from "./looseYaml";

const MAX_LENGTH = 100_000;
const FENCED = /^\s*(---|\+\+\+)[^\S\n]*\n/;
const STARTS_WITH_FIELD = /^\s*["']?[\p{L}\p{N}_-]+["']?[^\S\n]*[:=]/u;

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

function asText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  return value == null || typeof value === "object" ? undefined : String(value).trim() || undefined;
}

const byName = new WeakMap<object, Map<string, unknown>>();

function fieldOf(table: Record<string, unknown>, name: string): unknown {
  if (!byName.has(table)) {
    const entries = Object.entries(table).map(([key, value]) => [key.trim().toLowerCase(), value] as const);
    byName.set(table, new Map(entries.reverse()));
  }
  return byName.get(table)!.get(name);
}

/** The fields of a post. Names are found whatever their case, and "a.b" is b inside a. */
export class Fields {
  constructor(private readonly table: Record<string, unknown> = {}) {}

  get(name: string): unknown {
    let value: unknown = this.table;
    for (const part of name.toLowerCase().split(".")) value = isTable(value) ? fieldOf(value, part) : undefined;
    return value;
  }

  get names(): string[] {
    return Object.keys(this.table);
  }

  /** The first of these fields that has a plain value. */
  text(...names: string[]): string | undefined {
    return names.map((name) => asText(this.get(name))).find((text) => text !== undefined);
  }

  list(name: string): string[] | undefined {
    const value = this.get(name);
    return Array.isArray(value) ? value.flat().flatMap((each) => asText(each) ?? []) : undefined;
  }

  /** A field that holds one value, or a list of them. */
  values(name: string): string[] {
    return this.list(name) ?? [this.text(name) ?? []].flat();
  }

  /** The table in a field, or an empty one. */
  under(name: string): Fields {
    return this.tables(name)[0] ?? new Fields();
  }

  /** These fields as the one field `name`. */
  named(name: string): Fields {
    return new Fields({ [name]: this.table });
  }

  /** A field that holds one table, or a list of them. */
  tables(name: string): Fields[] {
    return [this.get(name)]
      .flat()
      .filter(isTable)
      .map((table) => new Fields(table));
  }

  /** These fields, and for any that is absent, the last of `defaults` that has it. */
  over(defaults: Fields[]): Fields {
    const entries = [...defaults, this].flatMap(({ table }) => Object.entries(table));
    return new Fields(Object.fromEntries(entries.map(([key, value]) => [key.trim().toLowerCase(), value])));
  }

  /** Undefined where the field is absent. Any word that is not clearly a yes or a no counts as `unclear`. */
  flag(name: string, unclear: boolean): boolean | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    return /^(true|yes|y|on|1)$/i.test(text) || (!/^(false|no|n|off|0)$/i.test(text) && unclear);
  }
}

/** Every value stays as it was written, so that the title 1.10 is not 1.1 and a date keeps its zone. */
const YAML_OPTIONS = {
  schema: "failsafe",
  customTags: ["null"],
  uniqueKeys: false,
  merge: true,
  logLevel: "error",
  // Otherwise the place of every error is looked up, though only the first is told.
  prettyErrors: false,
} satisfies Parameters<typeof parseYaml>[2];

function parseTable(written: string, isToml: boolean, firstLine: number): unknown {
  if (written.length > MAX_LENGTH)
    throw tooLarge(`The front matter is longer than the limit of ${MAX_LENGTH.toLocaleString("en")} characters.`);
  let source = withPlainSpaces(written);
  try {
    if (isToml) return parseToml(source, { integersAsBigInt: "asNeeded" });
    try {
      return parseYaml(source, YAML_OPTIONS);
    } catch {
      source = withWrappedValuesIndented(source);
      return parseYaml(source, YAML_OPTIONS);
    }
  } catch (error) {
    const yamlLine = error instanceof YAMLError ? source.slice(0, error.pos[0]).split("\n").length : undefined;
    const line = error instanceof TomlError ? error.line : yamlLine;
    const cause = (error as Error).message.replace(/^Invalid TOML document: |\n.*/gs, "");
    const shown = line && source.split("\n")[line - 1]?.trim().slice(0, 80);
    const place = line ? ` at line ${firstLine + line - 1}${shown ? ` (${shown})` : ""}` : "";
    throw invalid(`The front matter is not valid ${isToml ? "TOML" : "YAML"}${place}: ${cause}.`);
  }
}

export function readFields(source: string, isToml: boolean, firstLine = 1): Fields {
  const table = parseTable(source, isToml, firstLine);
  return new Fields(isTable(table) ? table : {});
}

/** Hugo's third kind: an object in braces, which end on a line of their own or on the first. */
function splitJson(text: string) {
  const end = /^\s*\{\s*"/.test(text) && /^\s*\{.*\}[ \t]*$|^\}[ \t]*$/m.exec(text);
  if (!end) return undefined;
  const length = end.index + end[0].length;
  return {
    fields: readFields(text.slice(0, length), false),
    body: text.slice(length),
  };
}

/** Cuts a file into its YAML, TOML or JSON front matter, if it has any, and the rest. */
export function splitFrontMatter(text: string): { fields?: Fields; body: string } {
  const opening = FENCED.exec(text);
  if (!opening) return splitJson(text) ?? { body: text };
  const isToml = opening[1] === "+++";
  const rest = text.slice(opening[0].length);
  const closing = (isToml ? /^\+\+\+[^\S\n]*$\n?/m : /^(---+|\.\.\.)[^\S\n]*$\n?/m).exec(rest);
  const source = rest.slice(0, closing?.index);
  // Three hyphens above prose are a rule.
  if (!STARTS_WITH_FIELD.test(source.replace(/^[ \t]*#.*/gm, "")) && /^[ \t]*[^\s#[{]/m.test(source) && !isToml)
    return { body: text };
  if (!closing) throw invalid(`The front matter has no end: add a line with ${opening[1]} after it.`);
  const fields = readFields(source, isToml, opening[0].split("\n").length);
  return { fields, body: rest.slice(closing.index + closing[0].length) };
}
