// Markdown as readers see it: CommonMark with tables, strikethrough, task lists and autolinks. Raw HTML stays text.
// It is pure, and runs in the browser too.
//
//   const { words, html } = layOut(aged);
//   const scale = orderScale(words);
//   html((word) => `class="${ageClass(scale(word.bornAt))}"`);

export { checkNesting, plainText } from "./document";
export { type Proof, proofAfter, type ProofNews, ProofPress } from "./proof";
export { layOut, type Layout, type Mark, renderPlain } from "./render";
