import fc from "fast-check";
import { expect, test } from "vitest";
import { ageClass, applyEdits, EMPTY_CHECKPOINT, orderScale } from "../wordAge";
import { proofAfter, ProofPress } from "./proof";
import { layOut } from "./render";

const PIECES = ["one ", "two", "\n\n", "\n", "# ", "- ", "> ", "```\n", "*", "[a] ", "\n\n[a]: /x\n\n", "===\n"];
const LONG = "A paragraph of some words.\n\n".repeat(60);
const step = fc.record({
  place: fc.nat(),
  cut: fc.nat(30),
  insert: fc.constantFrom(...PIECES, "", LONG),
  isHasty: fc.boolean(),
});
const withoutAges = (html) => html.replace(/<\/?span[^>]*>/g, "");

test("proofs made change by change are the readers' rendering, and hasty ones differ only in brackets", () => {
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 15, size: "max" }), (steps) => {
      const press = new ProofPress();
      let [checkpoint, proof] = [EMPTY_CHECKPOINT, undefined];
      steps.forEach(({ place, cut, insert, isHasty }, index) => {
        const before = checkpoint.body;
        const from = place % (before.length + 1);
        const edit = { from, to: Math.min(before.length, from + cut), insert, at: 1000 * (index + 1) };
        ({ checkpoint } = applyEdits(checkpoint, [edit]));
        proof = proofAfter(proof, press.proof(checkpoint.body.changeSince(before), isHasty));

        const { words, html } = layOut(checkpoint.body.slice());
        const scale = orderScale(words);
        const seen = isHasty ? withoutAges : String;
        expect(seen(proof.blocks.join(""))).toBe(seen(html(({ bornAt }) => `class="${ageClass(scale(bornAt))}"`)));
        expect(proof.wordCount).toBe(words.length);
      });
    }),
    { seed: 7, numRuns: 150 },
  );
});
