import localFont from "next/font/local";

// Source Serif, self-hosted. "optional" never swaps a font in late, so text never moves.
// Next reads these calls at build time, and takes only literals.

const latin = localFont({
  src: [
    { path: "../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-normal.woff2" },
    {
      path: "../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-wght-italic.woff2",
      style: "italic",
    },
  ],
  weight: "200 900",
  display: "optional",
  adjustFontFallback: false,
  variable: "--font-latin",
});

const extendedLatin = localFont({
  src: [
    { path: "../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-ext-wght-normal.woff2" },
    {
      path: "../../node_modules/@fontsource-variable/source-serif-4/files/source-serif-4-latin-ext-wght-italic.woff2",
      style: "italic",
    },
  ],
  weight: "200 900",
  display: "optional",
  adjustFontFallback: false,
  preload: false,
  declarations: [{ prop: "unicode-range", value: "U+0100-02FF, U+1E00-1EFF" }],
  variable: "--font-extended-latin",
});

export const fontVariables = `${latin.variable} ${extendedLatin.variable}`;
