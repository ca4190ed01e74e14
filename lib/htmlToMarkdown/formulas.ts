/** TeX on one line. A comment would swallow what follows it there. */
const oneLine = (tex: string) =>
  tex
    .replace(/\\[^]|%.*/g, (found) => (found[0] === "%" ? "" : found))
    .replace(/\s+/g, " ")
    .trim()
    .replace(/(?<!\\)(?:\\\\)*\\$/, "$&,");

/** `$x$`, or the form with backticks where that would not be read as a formula: before a digit, or around a dollar. */
export function inlineFormula(tex: string, after: string): string {
  const line = oneLine(tex);
  return /\d/.test(after) || line.includes("$") ? `$\`${line}\`$` : `$${line}$`;
}

/** A blank line would end it. */
export const displayFormula = (tex: string) =>
  `$$\n${tex.replace(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "))}\n$$`;
