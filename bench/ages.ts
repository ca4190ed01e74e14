// How right and how cheap word ages are: `npm run bench -- ages [TRACE.json.gz...]`. docs/word-ages.md has the method.
import { basename } from "node:path";
import { program } from "commander";
import { cpuPerSave, requestBytes, storedBytes } from "./ages/cost";
import { growth, LONG, SHORT } from "./ages/growth";
import { madeUpTrace } from "./traces/madeUp";
import { judgeOf } from "./traces/score";
import { readTrace, replay, type Save } from "./traces/trace";

const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(1)} MB`;
const share = ({ percent, words }: { percent: number; words: number }) =>
  words ? `${percent.toFixed(2)}% of ${words.toLocaleString("en")} words` : "no such words";

async function report(name: string, saves: Save[]): Promise<void> {
  const judge = judgeOf(saves);
  const fromEdits = judge(replay(saves));
  const { engine, diff } = cpuPerSave(saves);
  const { history, working } = await storedBytes(saves);
  const rows = [
    ["Right ages from edits", share(fromEdits.all), "99.9%"],
    ["  of moved words", share(fromEdits.moved), "99%"],
    ["Right ages from whole texts", share(judge(replay(saves, { wholeText: true })).all), "90% to 98%, by trace"],
    ["CPU per save: word diff", `${diff.toFixed(3)} ms`, ""],
    ["  engine", `${engine.toFixed(3)} ms, ${(diff / engine).toFixed(1)} times less`, "5 times less"],
    ["Request bodies", megabytes(requestBytes(saves)), "10 MB"],
    ["Draft and history in Postgres", megabytes(history), "5 MB"],
    ["  with reusable free space", megabytes(working), ""],
  ];
  console.log(`${name}, ${saves.length.toLocaleString("en")} saves`);
  console.table(Object.fromEntries(rows.map(([what, result, target]) => [what, { result, target }])));
}

function savesIn(path: string): Save[] {
  try {
    return readTrace(path);
  } catch (error) {
    return program.error(`Cannot read the trace ${path}: ${error instanceof Error ? error.message : error}`);
  }
}

const paths = program
  .name("npm run bench -- ages")
  .argument("[trace...]", "gzipped JSON editing traces")
  .option("--small", "has no effect here")
  .parse().args;
const traces = paths.map((path) => [basename(path), savesIn(path)] as const);
if (traces.length === 0) {
  console.log(
    "No trace was given, so a made-up one stands in. It is easier than real writing, which the targets are for.",
  );
  console.log("Real traces are in sequential_traces/ of github.com/josephg/editing-traces.\n");
  traces.push(["Made-up writing", madeUpTrace(3000)]);
}
for (const [name, saves] of traces) await report(name, saves);

console.log(`${LONG.toLocaleString("en")} words against ${SHORT.toLocaleString("en")}; the target is at most 12 times`);
const rows = growth().map(({ name, short, long }) => {
  const time = `${long.ms.toFixed(1)} ms, ${(long.ms / short.ms).toFixed(1)} times`;
  return [name, { time, memory: `${megabytes(long.bytes)}, ${(long.bytes / short.bytes).toFixed(1)} times` }];
});
console.table(Object.fromEntries(rows));
