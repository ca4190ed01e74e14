import type { Container, Rule } from "postcss";
import { parseSheet } from "./parseSheet";

/** The colours of a style in light mode, for pictures drawn where no browser is. */
export interface Palette {
  paper: string;
  ink: string;
  quiet: string;
  /** CSS that sets `color` on the age classes and nothing else. It is safe inside SVG. */
  rules: string;
}

/** The colours that an SVG renderer knows: names, hex, rgb() and hsl(). */
const COLOUR = /^(?:#[\da-f]{3,8}|(?:rgb|hsl)a?\([\w\s.,%/+-]*\)|[a-z]+)$/i;

/** The rules that always apply: those at the top of a sheet or in a `@layer`, and not those in `@media`. */
const unconditionalRules = ({ nodes = [] }: Container): Rule[] =>
  nodes.flatMap((node) => {
    if (node.type === "atrule" && node.name.toLowerCase() === "layer") return unconditionalRules(node);
    return node.type === "rule" ? [node] : [];
  });

/** The last colour that a rule gives a property. */
function colourOf({ nodes }: Rule, property: string): string | undefined {
  const declarations = nodes.filter((node) => node.type === "decl");
  return declarations
    .findLast(({ prop, value }) => prop.toLowerCase() === property && COLOUR.test(value.trim()))
    ?.value.trim();
}

/** The palette of some sheets, of which later ones override earlier ones. */
export function lightPalette(...sheets: string[]): Palette {
  const palette = { paper: "#fbfaf7", ink: "#22211f", quiet: "#63605a", rules: "" };
  for (const rule of sheets.flatMap((css) => unconditionalRules(parseSheet(css)))) {
    palette.paper = colourOf(rule, "--paper") ?? palette.paper;
    palette.ink = colourOf(rule, "--ink") ?? palette.ink;
    palette.quiet = colourOf(rule, "--ink-quiet") ?? palette.quiet;
    const [classes, colour] = [rule.selector.match(/\.age(?:\d+|-unknown)\b/g), colourOf(rule, "color")];
    if (classes && colour) palette.rules += `${classes.join()}{color:${colour}}`;
  }
  return palette;
}
