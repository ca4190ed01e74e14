// A writer's own macros. They are expanded here, with a bound on the result, because Temml counts only expansions:
// `\def\a#1{\a{#1#1}}\a x` doubles in size with each of them.

export interface Macro {
  parameters: number;
  /** What the first argument is when no `[…]` gives it, if it is optional. */
  optional?: string[];
  body: string[];
}

export type Macros = Map<string, Macro>;

/** A mistake in a formula, in words for its writer. */
export class TexError extends Error {}

const TOKEN = /\\[a-zA-Z]+|\\[^]|#[1-9]|%.*|[^]/gu;

/** The tokens of a formula. Tokens can be put back in front, which is how a macro is expanded. */
class Reader {
  private readonly stack: string[];

  constructor(tex: string) {
    this.stack = (tex.match(TOKEN) ?? []).filter((token) => token[0] !== "%").reverse();
  }

  next(): string | undefined {
    return this.stack.pop();
  }

  putBack(tokens: string[]): void {
    for (let index = tokens.length - 1; index >= 0; index--) this.stack.push(tokens[index]!);
  }

  /** Passes over spaces, and takes the next token if it is such a one. */
  take(wanted: RegExp): string | undefined {
    while (this.stack.at(-1)?.trim() === "") this.stack.pop();
    return wanted.test(this.stack.at(-1) ?? "") ? this.stack.pop() : undefined;
  }

  private upTo(closing: string): string[] {
    const tokens = [];
    for (let depth = 0, token; (token = this.next()) !== closing || depth > 0; tokens.push(token)) {
      if (token === undefined) throw new TexError(`A closing ${closing} is missing.`);
      depth += token === "{" ? 1 : token === "}" ? -1 : 0;
    }
    return tokens;
  }

  /** `{…}`, or else one token. */
  argument(): string[] {
    const token = this.take(/[^]/);
    if (token === undefined) throw new TexError("A command lacks an argument.");
    return token === "{" ? this.upTo("}") : [token];
  }

  optionalArgument(): string[] | undefined {
    return this.take(/^\[$/) ? this.upTo("]") : undefined;
  }
}

function newCommand(reader: Reader): Macro {
  const parameters = Number(reader.optionalArgument()?.join("") ?? 0);
  if (!/^\d$/.test(String(parameters))) throw new TexError("A macro has from 0 to 9 arguments.");
  return { parameters, optional: reader.optionalArgument(), body: reader.argument() };
}

function def(reader: Reader): Macro {
  let parameters = 0;
  while (reader.take(/^#\d/)) parameters++;
  return { parameters, body: reader.argument() };
}

/** For each command that defines a macro, how to read what follows the macro's name. */
const DEFINERS: Record<string, (reader: Reader, isStarred: boolean) => Macro> = {
  "\\newcommand": newCommand,
  "\\renewcommand": newCommand,
  "\\providecommand": newCommand,
  "\\def": def,
  "\\gdef": def,
  "\\let": (reader) => (reader.take(/^=$/), { parameters: 0, body: reader.argument() }),
  "\\DeclareMathOperator": (reader, isStarred) => ({
    parameters: 0,
    body: [isStarred ? "\\operatorname*" : "\\operatorname", "{", ...reader.argument(), "}"],
  }),
};

/**
 * A formula without its definitions, which are added to `own`, and with every macro expanded.
 * `spend` is told the length of each expansion before it is made, and throws to stop.
 */
export function expandMacros(tex: string, shared: Macros, own: Macros, spend: (length: number) => void): string {
  const reader = new Reader(tex);
  let [result, isAfterCommand] = ["", false];
  for (let token; (token = reader.next()) !== undefined;) {
    const macro = own.get(token) ?? shared.get(token);
    if (Object.hasOwn(DEFINERS, token)) {
      const isStarred = Boolean(reader.take(/^\*$/));
      const name = reader.argument().join("").trim();
      if (name[0] !== "\\") throw new TexError(`${token} needs a name that starts with a backslash.`);
      own.set(name, DEFINERS[token]!(reader, isStarred));
    } else if (macro) {
      const values = Array.from({ length: macro.parameters }, (_, index) =>
        index === 0 && macro.optional ? (reader.optionalArgument() ?? macro.optional) : reader.argument(),
      );
      const pieces = macro.body.map((part) => (/^#\d/.test(part) && values[Number(part[1]) - 1]) || [part]);
      for (const piece of [[token], ...pieces]) spend(piece.join("").length || 1);
      reader.putBack(pieces.flat());
    } else {
      result += isAfterCommand && /^[a-zA-Z]/.test(token) ? ` ${token}` : token;
      isAfterCommand = /^\\[a-zA-Z]+$/.test(token);
    }
  }
  return result;
}
