// Markdown as readers see it: CommonMark with tables, strikethrough, task lists and autolinks. Raw HTML stays text.
// It is pure, and runs in the browser too.
//
//   const { words, html } = layOut(aged);
//   const scale = orderScale(words);
//   html((word) => `class="${ageClass(scale(word.bornAt))}"`);

export { checkNesting } from "./document";
export type { RenderOptions } from "./options";
export { layOut, type Layout, type Mark, renderPlain } from "./render";
export { excerptText, plainText, searchText } from "./text";
export type { RenderedDraft as Proof } from "./renderedDraft";
