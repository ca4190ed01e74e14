import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../../lib/server/packageRoot";
import { freePort, scratchFolder } from "./site";

/** A real SMTP server in a process of its own, which can be killed and started again. It is for many mails. */
export async function startMailSink() {
  const [port, folder] = [await freePort(), scratchFolder()];
  const file = join(folder, "received");
  let child: ChildProcess;

  async function start(): Promise<void> {
    const script = join(packageRoot, "e2e/support/mailSinkProcess.ts");
    child = fork(script, [String(port), file], { execArgv: ["--import=tsx"], cwd: packageRoot });
    await once(child, "message");
  }
  async function kill(): Promise<void> {
    if (child.kill("SIGKILL")) await once(child, "exit");
  }
  const clear = () => writeFileSync(file, "");
  clear();
  await start();

  return {
    port,
    settings: { SENESCRIBE_SMTP_URL: `smtp://127.0.0.1:${port}`, SENESCRIBE_MAIL_FROM: "site@example.test" },
    start,
    kill,
    clear,
    received: () =>
      readFileSync(file, "utf8")
        .split("\n")
        .slice(0, -1)
        .map((line) => line.split(" "))
        .map(([to, id, at]) => ({ to: to!, id: id!, at: Number(at) })),
    remove: () => kill().then(() => rmSync(folder, { recursive: true })),
  };
}
