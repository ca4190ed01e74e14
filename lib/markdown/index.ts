// Markdown as readers see it: CommonMark with the additions in docs/markdown.md.
// It is pure. This entry brings the libraries for formulas and code with it, so a browser uses draftRenderer.ts.
//
//   const { words, html } = layOut(aged);
//   const scale = orderScale(words);
//   html((word) => `class="${ageClass(scale(word.bornAt))}"`);

export { checkNesting } from "./document";
export type { RenderOptions } from "./options";
export type { Mark } from "./parts";
export { layOut, type Layout, renderPlain } from "./render";
export { excerptText, plainText, searchText } from "./text";
