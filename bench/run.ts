// Runs the benchmarks one after another: `npm run bench`, or `npm run bench -- TOPIC [ARGUMENT...]` for one.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";

const NOT_TOPICS = ["run", "replay"];
const topics = readdirSync(import.meta.dirname)
  .flatMap((file) => /^(\w+)\.ts$/.exec(file)?.[1] ?? [])
  .filter((topic) => !NOT_TOPICS.includes(topic));

const [first = "", ...rest] = process.argv.slice(2);
const [chosen, args] = topics.includes(first) ? [[first], rest] : [topics, process.argv.slice(2)];

for (const topic of chosen) {
  console.log(`\n## ${topic}\n`);
  const script = join(import.meta.dirname, `${topic}.ts`);
  const { status } = spawnSync(process.execPath, ["--expose-gc", "--import=tsx", script, ...args], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
