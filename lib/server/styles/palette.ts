/** The colours of a style in light mode, for pictures drawn where no browser is. */
export interface Palette {
  paper: string;
  ink: string;
  quiet: string;
  /** CSS that sets `color` on the age classes and nothing else. It is safe inside SVG. */
  rules: string;
}

/** The colours that an SVG renderer knows: names, hex, rgb() and hsl(). */
const COLOUR = String.raw`(#[\da-f]{3,8}|(?:rgb|hsl)a?\([\w\s.,%/+-]*\)|[a-z]+)\s*(?:!important\s*)?(?=;|$)`;

/** The selectors and declarations of the rules that stand at the top of a sheet, outside any `@media`. */
function* outerRules(css: string): Generator<[selectors: string, declarations: string]> {
  let [depth, start, open] = [0, 0, 0];
  for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
    if (mark === "{" && depth++ === 0) open = index;
    if (mark === "}" && depth > 0 && --depth === 0) yield [css.slice(start, open), css.slice(open + 1, index)];
    if (mark !== "{" && depth === 0) start = index + 1;
  }
}

export function lightPalette(css: string): Palette {
  const palette = { paper: "#fbfaf7", ink: "#22211f", quiet: "#63605a", rules: "" };
  for (const [selectors, declarations] of outerRules(css.replace(/\/\*[^]*?(?:\*\/|$)/g, ""))) {
    if (selectors.trim().startsWith("@")) continue;
    const read = (property: string) =>
      new RegExp(String.raw`(?:^|;)\s*${property}\s*:\s*${COLOUR}`, "i").exec(declarations)?.[1];
    palette.paper = read("--paper") ?? palette.paper;
    palette.ink = read("--ink") ?? palette.ink;
    palette.quiet = read("--ink-quiet") ?? palette.quiet;
    const [classes, colour] = [selectors.match(/\.age(?:\d+|-unknown)\b/g), read("color")];
    if (classes && colour) palette.rules += `${classes.join()}{color:${colour}}`;
  }
  return palette;
}
