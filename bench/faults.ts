// Writing and unpublishing through 10,000 faults, 100 of them kills, with two processes: `npm run bench -- faults [SEED]`.
import { isDeepStrictEqual } from "node:util";
import { startOpenIdProvider } from "@/e2e/providers/openid";
import { writeThroughFaults } from "@/e2e/support/faults";
import { isSmall, target } from "./load/figures";

const plan = isSmall ? { faults: 500, kills: 5 } : { faults: 10_000, kills: 100 };
const provider = await startOpenIdProvider();
const seed = Number(process.argv[2]) || 1;
const run = await writeThroughFaults({ ...plan, seed, writers: 8, identifier: provider.identity("unlucky") });
await provider.close();

const { whileHidden, leaks, whileShown } = run.reads;
console.table(run.tally);
target(`seed ${seed} made ${run.faults} faults during ${run.edits} edits.`, run.faults >= plan.faults);
target("text and ages are the same as with no faults.", isDeepStrictEqual(run.stored, run.faultless));
target(
  `${leaks} of ${whileHidden} answers showed a post that was unpublished. ${whileShown} showed it while it was public.`,
  leaks === 0 && whileHidden > 0 && whileShown > 0,
);
