import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

/** `--small` makes a benchmark short. That shows that it runs, but its figures are rough. */
export const isSmall = process.argv.includes("--small");

export const round = (value: number, digits = 1) => Number(value.toFixed(digits));

export const percentile = (all: number[], share: number) =>
  round(all.toSorted((a, b) => a - b)[Math.min(all.length - 1, Math.floor(all.length * share))] ?? NaN);

export const median = (all: number[]) => all.toSorted((a, b) => a - b)[all.length >> 1]!;

export const residentMegabytes = (pid: number) =>
  Math.round(Number(execFileSync("ps", ["-o", "rss=", "-p", `${pid}`])) / 1024);

/** The CPU time of a process and its threads so far, or NaN where the system is not Linux. */
export function cpuMsOf(pid: number): number {
  if (!existsSync(`/proc/${pid}/stat`)) return NaN;
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1]!.split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

/** Prints whether a target is met. One that is not fails the run. */
export function target(description: string, isMet: boolean): void {
  console.log(`${isMet ? "Met" : "NOT MET"}: ${description}`);
  if (!isMet) process.exitCode = 1;
}
