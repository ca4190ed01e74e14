import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { madeUpTrace } from "./madeUp";
import { judgeOf } from "./score";
import { replay } from "./trace";

const saves = madeUpTrace(1000);
const judge = judgeOf(saves);

test("edits give every word of a made-up trace its age, and whole texts nearly every word", () => {
  const { all, moved } = judge(replay(saves));
  expect([all.percent, moved.percent]).toEqual([100, 100]);
  expect(moved.words).toBeGreaterThan(20);
  expect(judge(replay(saves, { wholeText: true })).all.percent).toBeGreaterThan(98);
});

test("the judge takes no age that is ten seconds out", () => {
  expect(judge(replay(saves).map((word) => ({ ...word, bornAt: word.bornAt! - 10_000 }))).all.percent).toBe(0);
});

test("the replay command prints only the words of a trace file", () => {
  const folder = mkdtempSync(join(tmpdir(), "senescribe-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const txns = [
    { time: "1970-01-01T00:00:10Z", patches: [[0, 0, "one "]] },
    { time: "1970-01-01T00:00:09Z", patches: [[4, 0, "two"]] },
  ];
  const path = join(folder, "trace.json.gz");
  writeFileSync(path, gzipSync(JSON.stringify({ txns })));
  const printed = execFileSync(process.execPath, ["--import=tsx", "bench/replay.ts", path], { encoding: "utf8" });
  expect(printed).toBe("[[0,3,10000],[4,7,9000]]\n");
});
