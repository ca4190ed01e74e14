// Feeds a recorded trace through the engine and prints [[start, end, bornAtMs], ...] for the words of its last text.
import { program } from "commander";
import { readTrace, replay } from "./traces/trace";

program
  .name("npm run --silent replay --")
  .argument("<trace>", "a gzipped JSON editing trace")
  .option("--whole-text", "save whole texts in place of edits")
  .action((path: string, options: { wholeText?: true }) => {
    console.log(JSON.stringify(replay(readTrace(path), options).map(({ start, end, bornAt }) => [start, end, bornAt])));
  });

try {
  program.parse();
} catch (error) {
  program.error(`Cannot replay ${program.args[0]}: ${error instanceof Error ? error.message : error}`);
}
