import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "@/lib/server/packageRoot";
import { environment, freePort } from "@/e2e/support/site";

const folder = join(import.meta.dirname, "bare");
const next = join(packageRoot, "node_modules/next/dist/bin/next");

/** What Next puts around a page's text, which it sends twice: as HTML and in its payload. */
const FRAME_BYTES = 4700;
const textLength = (pageBytes: number) => Math.max(1, Math.round((pageBytes - FRAME_BYTES) / 2));

/** Builds and starts the baseline: Next with nothing of ours, and a prerendered page of about each size. */
export async function startBareSite(pageBytes: number[], databaseUrl: string) {
  const port = await freePort();
  const env = environment({
    BARE_LENGTHS: pageBytes.map(textLength).join(),
    DATABASE_URL: databaseUrl,
    NEXT_TELEMETRY_DISABLED: "1",
  });
  execFileSync(process.execPath, [next, "build", folder], { env, stdio: "pipe" });
  const child = spawn(process.execPath, [next, "start", folder, "-H", "127.0.0.1", "-p", String(port)], { env });
  await once(child.stdout, "data");
  child.stdout.resume();
  const url = `http://127.0.0.1:${port}`;
  return {
    url,
    pid: child.pid!,
    page: (bytes: number) => `${url}/${textLength(bytes)}`,
    async stop() {
      child.kill("SIGKILL");
      await once(child, "exit");
      for (const made of [".next", "next-env.d.ts"]) rmSync(join(folder, made), { recursive: true, force: true });
    },
  };
}
