const BRAND = Symbol.for("senescribe.refusal");

/**
 * A request that cannot be met, with a message for the person who made it.
 * Routes answer it as JSON, forms show it, and the command line prints it as one line.
 */
export class Refusal extends Error {
  readonly [BRAND] = true;

  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    /** The form field at fault, if there is one. */
    readonly field?: string,
  ) {
    super(message);
  }

  /** The server holds several bundles, each with its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

export const invalid = (message: string, field?: string) => new Refusal(400, "invalid", message, field);
export const forbidden = (message: string) => new Refusal(403, "forbidden", message);
export const missing = (thing: string) => new Refusal(404, "not_found", `There is no such ${thing}.`);
export const tooLarge = (message: string) => new Refusal(413, "too_large", message);
