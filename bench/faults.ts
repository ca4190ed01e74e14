// Writing through 1,000 faults, 20 of them kills: `npm run bench -- faults [SEED]`.
import { isDeepStrictEqual } from "node:util";
import { startOpenIdProvider } from "@/e2e/providers/openid";
import { writeThroughFaults } from "@/e2e/support/faults";

const provider = await startOpenIdProvider();
const seed = Number(process.argv[2]) || 1;
const run = await writeThroughFaults({ seed, faults: 1000, kills: 20, identifier: provider.identity("unlucky") });
await provider.close();

const isWhole = isDeepStrictEqual(run.stored, run.faultless);
console.table(run.tally);
console.log(`Seed ${seed}: ${run.faults} faults during ${run.edits} edits.`);
console.log(`Text and ages are ${isWhole ? "the same as" : "NOT the same as"} with no faults.`);
if (!isWhole) process.exitCode = 1;
