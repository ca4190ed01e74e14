// JSON that is too large to hold whole. Its outer levels are walked here, and each value in them goes to JSON.parse.
import { invalid, tooLarge } from "@/lib/refusal";
import type { SourceFile } from "./file";
import { readPieces } from "./text";

export interface JsonValue {
  /** The keys that lead to it, with "*" for any place in a list: `db.*.data.posts.*`. */
  path: string;
  /** What each "*" stands for, from 0. */
  places: number[];
  value: unknown;
}

const MAX_VALUE_CHARACTERS = 32_000_000;
const NOT_SPACE = /[^ \t\n]/g;
const CLOSERS = new Map(Object.entries({ "{": "}", "[": "]" }));

const countLines = (text: string) => text.split("\n").length - 1;

class Cursor {
  private piece = "";
  private at = 0;
  private linesBefore = 0;

  constructor(
    private readonly name: string,
    private readonly pieces: AsyncIterator<string>,
  ) {}

  private get line(): number {
    return this.linesBefore + countLines(this.piece.slice(0, this.at)) + 1;
  }

  private async nextPiece(): Promise<boolean> {
    const { done, value } = await this.pieces.next();
    this.linesBefore += countLines(this.piece);
    [this.piece, this.at] = [done ? "" : value, 0];
    return !done;
  }

  private cutShort = () => invalid(`${this.name} is cut short: its JSON ends too soon. Export it again.`);

  /** It quotes nothing of the file, which may hold secrets. */
  fault = (what: string) => invalid(`${this.name} is not valid JSON at line ${this.line}: ${what}.`);

  /** The next character that is not white space, or "" at the end. */
  async peek(): Promise<string> {
    do {
      NOT_SPACE.lastIndex = this.at;
      const found = NOT_SPACE.exec(this.piece);
      if (found) return this.piece[(this.at = found.index)]!;
    } while (await this.nextPiece());
    return "";
  }

  /** Steps over the next character, which must be one of `expected`. */
  async take(...expected: string[]): Promise<string> {
    const next = await this.peek();
    if (!next) throw this.cutShort();
    if (!expected.includes(next)) throw this.fault(`${expected.map((each) => `“${each}”`).join(" or ")} is missing`);
    this.at++;
    return next;
  }

  async value(): Promise<unknown> {
    if (!(await this.peek())) throw this.cutShort();
    let [source, depth, inString, isEscaped] = ["", 0, false, false];
    for (;;) {
      const { piece, at: start } = this;
      let end = start;
      for (; end < piece.length; end++) {
        const character = piece[end];
        if (isEscaped) isEscaped = false;
        else if (character === '"') inString = !inString;
        else if (inString) isEscaped = character === "\\";
        else if (character === "{" || character === "[") depth++;
        else if (character === "}" || character === "]") {
          if (depth-- === 0) break;
        } else if (depth === 0 && (character === "," || character === ":")) break;
      }
      source += piece.slice(start, (this.at = end));
      if (source.length > MAX_VALUE_CHARACTERS)
        throw tooLarge(`${this.name} has a single post that is too large to read, at line ${this.line}.`);
      if (end < piece.length || !(await this.nextPiece())) break;
    }
    if (inString || depth > 0) throw this.cutShort();
    try {
      return JSON.parse(source);
    } catch {
      throw this.fault("the value that ends there is malformed");
    }
  }
}

async function* walk(cursor: Cursor, path: string, places: number[], opens: RegExp): AsyncGenerator<JsonValue> {
  const opener = await cursor.peek();
  const closer = CLOSERS.get(opener);
  if (!closer || (path && !opens.test(path))) return yield { path, places, value: await cursor.value() };
  await cursor.take(opener);
  if ((await cursor.peek()) === closer) return void (await cursor.take(closer));
  let place = 0;
  do {
    const key = opener === "[" ? "*" : await cursor.value();
    if (typeof key !== "string") throw cursor.fault("a name is not in quotation marks");
    if (opener === "{") await cursor.take(":");
    yield* walk(cursor, path ? `${path}.${key}` : key, opener === "[" ? [...places, place++] : places, opens);
  } while ((await cursor.take(",", closer)) === ",");
}

/**
 * The values in a JSON file, one at a time. The outermost object or list is opened, and so is each whose path matches
 * `opens`. With `/^a$/`, `{"a": [1, [2]], "b": {}}` gives `1` and `[2]` at `a.*`, and then `{}` at `b`.
 */
export async function* readJson(file: SourceFile, encoding: string, opens: RegExp): AsyncGenerator<JsonValue> {
  const pieces = readPieces(file, encoding);
  const cursor = new Cursor(file.path, pieces);
  try {
    yield* walk(cursor, "", [], opens);
    if (await cursor.peek()) throw cursor.fault("there is more after its end");
  } finally {
    await pieces.return(undefined);
  }
}

/** A JSON object's own values, and none for anything else. */
export const objectOf = (value: unknown): Record<string, unknown> =>
  typeof value === "object" && value !== null ? (value as Record<string, unknown>) : {};

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** The strings, numbers and booleans of an object as text, like the cells of a CSV row. */
export const fieldsOf = (value: unknown): Record<string, string | undefined> =>
  Object.fromEntries(
    Object.entries(objectOf(value)).flatMap(([name, each]) => (typeof each === "object" ? [] : [[name, String(each)]])),
  );

/** For JSON inside a string or an attribute. It gives nothing where that is malformed. */
export function parseJson(text = ""): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
