// Commands for tests, run in the test's own process, since starting another takes a second.
import { rmSync } from "node:fs";
import { expect, onTestFinished, vi } from "vitest";
import { scratchFolder } from "@/e2e/support/migratedFolder";
import { runCommand } from "./program";

/** Runs `senescribe` on the test's database, or with other `settings`. */
export async function senescribe(args: string[], settings: Record<string, string> = {}) {
  const printed = { stdout: "", stderr: "" };
  const spies = [
    vi.spyOn(console, "log").mockImplementation((line) => (printed.stdout += `${line}\n`)),
    vi.spyOn(console, "error").mockImplementation((line) => (printed.stderr += `${line}\n`)),
    vi.spyOn(process.stderr, "write").mockImplementation((text) => ((printed.stderr += text), true)),
  ];
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  try {
    return { hasSucceeded: await runCommand(args), ...printed };
  } finally {
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
  }
}

export const succeeds = { hasSucceeded: true, stderr: "" };

/** One line that names the cause. */
export const fails = (cause: string) => ({
  hasSucceeded: false,
  stderr: expect.stringMatching(`^senescribe: .*${cause}.*\n$`),
});

/** A folder that lasts as long as the test. */
export function testFolder(): string {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
