// Shapes of TeX for which Temml does far more work than their length suggests.
import { TexError } from "./macros";

const DEEPEST = 40;
/** Temml draws the argument of these two or three times, so nesting them multiplies the work at each level. */
const REPEATING = /^(?:\\(?:cancelto|llap|mathllap|equilibriumLeft|equilibriumRight)|<=>>|<<=>)$/;
const MOST_REPEATING = 2;
/** Short rows are filled up, so a table may have as many cells as its `&` times its rows. */
const MOST_CELLS = 10_000;
/** `alignat` makes as many columns as its argument says, so an environment's name and that number must be plain. */
const ODD_BEGINNING =
  /\\begin(?![a-zA-Z])(?!\s*\{(?:align(?:ed)?at\*?\}\s*\{\d\d?\}|(?!align(?:ed)?at)[a-zA-Z]+\*?\}))/;

/** Throws if a formula, with its macros expanded, could be slow. */
export function checkShape(tex: string): void {
  if (ODD_BEGINNING.test(tex))
    throw new TexError("\\begin needs a name in braces, and alignat a number of columns below 100.");
  let [depth, columns, rows] = [0, 1, 1];
  /** The depths of the repeating commands whose arguments may still be open. */
  const repeating: number[] = [];
  for (const [token] of tex.matchAll(/\\[a-zA-Z@]+|\\[^]|[{}&]|<=>>|<<=>/g)) {
    // A writer's definitions are expanded by now. Those with "@" are Temml's own, and `\tag` could make one call itself.
    if (token === "\\gdef" || /^\\[a-zA-Z]*@/.test(token)) throw new TexError(`${token} is not supported.`);
    // Braces inside it would put the count of levels out.
    if (token === "\\verb") throw new TexError("\\verb is not supported. Use \\texttt.");
    if (token === "{" && ++depth > DEEPEST)
      throw new TexError(`The formula nests deeper than the limit of ${DEEPEST} levels.`);
    if (token === "}") depth--;
    if (token === "&") columns++;
    if (token === "\\\\" || token === "\\cr" || token === "\\newline") rows++;
    if (!REPEATING.test(token)) continue;
    while (repeating.at(-1)! >= depth) repeating.pop();
    if (repeating.push(depth) > MOST_REPEATING)
      throw new TexError(`${token} nests deeper than the limit of ${MOST_REPEATING} levels.`);
  }
  if (columns * rows > MOST_CELLS) throw new TexError("The formula has too many rows and columns. Split it in two.");
}
