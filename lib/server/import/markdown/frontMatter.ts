import { parse as parseToml, TomlError } from "smol-toml";
import { parse as parseYaml, YAMLError } from "yaml";
import { invalid, tooLarge } from "@/lib/refusal";

const MAX_LENGTH = 100_000;
const FENCED = /^\s*(---|\+\+\+)[ \t]*\n/;
const STARTS_WITH_FIELD = /^\s*["']?[\w-]+["']?[ \t]*[:=]/;

const isTable = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);

function asText(value: unknown): string | undefined {
  if (value instanceof Date) return value.toISOString();
  return value == null || typeof value === "object" ? undefined : String(value).trim() || undefined;
}

/** The fields of a post. Names are found whatever their case, and "a.b" is b inside a. */
export class Fields {
  constructor(private readonly table: Record<string, unknown> = {}) {}

  get(name: string): unknown {
    let value: unknown = this.table;
    for (const part of name.toLowerCase().split(".")) {
      value = isTable(value)
        ? Object.entries(value).find(([key]) => key.trim().toLowerCase() === part)?.[1]
        : undefined;
    }
    return value;
  }

  /** The first of these fields that has a plain value. */
  text(...names: string[]): string | undefined {
    return names.map((name) => asText(this.get(name))).find((text) => text !== undefined);
  }

  list(name: string): string[] | undefined {
    const value = this.get(name);
    return Array.isArray(value) ? value.flat().flatMap((each) => asText(each) ?? []) : undefined;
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

function parseTable(source: string, isToml: boolean, firstLine: number): unknown {
  if (source.length > MAX_LENGTH)
    throw tooLarge(`The front matter is longer than the limit of ${MAX_LENGTH.toLocaleString("en")} characters.`);
  try {
    // Every value stays as it was written, so that the title 1.10 is not 1.1 and a date keeps its zone.
    return isToml
      ? parseToml(source, { integersAsBigInt: "asNeeded" })
      : parseYaml(source, { schema: "failsafe", customTags: ["null"], uniqueKeys: false, logLevel: "error" });
  } catch (error) {
    const line =
      error instanceof TomlError ? error.line : error instanceof YAMLError ? error.linePos?.[0].line : undefined;
    const cause = (error as Error).message.replace(/^Invalid TOML document: |( at line \d+|\n).*/gs, "");
    const written = line && source.split("\n")[line - 1]?.trim().slice(0, 80);
    const place = line ? ` at line ${firstLine + line - 1}${written ? ` (${written})` : ""}` : "";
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
  const closing = (isToml ? /^\+\+\+[ \t]*$\n?/m : /^(---+|\.\.\.)[ \t]*$\n?/m).exec(rest);
  const source = rest.slice(0, closing?.index);
  // Three hyphens above prose are a rule.
  if (!STARTS_WITH_FIELD.test(source.replace(/^[ \t]*#.*/gm, "")) && /^[ \t]*[^\s#[{]/m.test(source) && !isToml)
    return { body: text };
  if (!closing) throw invalid(`The front matter has no end: add a line with ${opening[1]} after it.`);
  const fields = readFields(source, isToml, opening[0].split("\n").length);
  return { fields, body: rest.slice(closing.index + closing[0].length) };
}
