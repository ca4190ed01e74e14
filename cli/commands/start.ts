import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { webmasterLink } from "@/lib/auth/links";
import { readAuthSettings } from "@/lib/auth/settings";
import { siteSecret } from "@/lib/db/secret";
import { log } from "@/lib/log";
import { readSettings } from "@/lib/settings";
import { openDatabase } from "../database/open";
import { packageRoot } from "../packageRoot";
import { listen } from "../server/listen";
import { createSite } from "../server/site";
import { keepTidy } from "../server/upkeep";

export function register(program: Command): void {
  program
    .command("start")
    .description("serve the site (the default)")
    .option("--dev", "reload when the source changes (in a clone)")
    .action(({ dev = false }: { dev?: boolean }) => start(dev));
}

async function buildIfClone(): Promise<void> {
  const script = join(packageRoot, "scripts/build.js");
  if (existsSync(script)) await (await import(pathToFileURL(script).href)).buildApp();
}

function welcome(url: string, link: string | null): string {
  const running = `Senescribe is running at ${url}`;
  return link ? `${running}\n\nTo sign in as its webmaster, open this link. It works once.\n\n  ${link}\n` : running;
}

async function start(dev: boolean): Promise<void> {
  const settings = readSettings(process.env);
  readAuthSettings(process.env);
  log.level = settings.logLevel;

  // The port comes first, so that a taken one is reported before the slow steps.
  const server = await listen(settings);
  if (!dev) await buildIfClone();
  const stopAsked = new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, resolve);
  });

  const database = await openDatabase(settings, { serving: true, say: console.log });
  try {
    process.env.SENESCRIBE_SECRET = settings.secret ?? (await siteSecret());
    const site = await createSite(server.http, database.url, dev);
    server.serve(site.handle);
    const stopTidying = keepTidy();
    console.log(welcome(settings.url, await webmasterLink()));
    await stopAsked;
    await stopTidying();
    await server.close();
    await site.close();
  } finally {
    await database.close();
  }
  console.log("Senescribe has stopped.");
  process.exit(0);
}
