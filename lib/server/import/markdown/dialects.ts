// What kramdown and Goldmark add to Markdown, and a post here would show as stray signs.

export const withoutDialects = (text: string) =>
  text
    .replace(/^(?:[*-]|1\.) .*\n\{:\s*toc\s*\}[ \t]*$\n?/gm, "")
    .replace(/^[ >]*\{:[^{}\n]*\}[ \t]*$\n?|\{:(?:[ .#:/]|\w+=)[^{}\n]*\}/gm, "")
    .replace(/^(#{1,6} .*) \{[#.][^{}\n]*\}[ \t]*$/gm, "$1");
