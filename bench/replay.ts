// Feeds a recorded trace through the engine and prints [[start, end, bornAtMs], ...] for the words of its last text.
import { program } from "commander";
import { applyEdits, applyText, EMPTY_CHECKPOINT, wordsOf } from "@/lib/wordAge";
import { readTrace, textAfter } from "./traces/trace";

program
  .name("npm run --silent replay --")
  .argument("<trace>", "a gzipped JSON editing trace")
  .option("--whole-text", "save whole texts in place of edits")
  .action((path: string, { wholeText }: { wholeText?: true }) => {
    let checkpoint = EMPTY_CHECKPOINT;
    let text = "";
    for (const { sentAt, edits } of readTrace(path)) {
      if (wholeText) text = textAfter(text, edits);
      ({ checkpoint } = wholeText ? applyText(checkpoint, text, sentAt) : applyEdits(checkpoint, edits));
    }
    console.log(JSON.stringify(wordsOf(checkpoint.body.slice()).map((word) => [word.start, word.end, word.bornAt])));
  });

try {
  program.parse();
} catch (error) {
  program.error(`Cannot replay ${program.args[0]}: ${error instanceof Error ? error.message : error}`);
}
