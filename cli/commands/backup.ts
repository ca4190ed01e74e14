import type { Command } from "commander";
import { readSettings } from "@/lib/server/settings";
import { verifyBackup } from "../backup/read";
import { restoreBackup } from "../backup/restore";
import { writeBackup } from "../backup/write";
import { existingSite, reachDatabase } from "../database/open";
import { writeWhole } from "../writeWhole";

export function register(program: Command): void {
  program
    .command("backup")
    .description("copy the whole site to one file, also while it runs")
    .argument("[file]", "where to write it, or - for standard output (default: a dated name in this folder)")
    .action(backup);
  program
    .command("restore")
    .description("load a backup into an empty site")
    .argument("<file>", "a file that `senescribe backup` wrote")
    .option("--replace", "erase the site that is there")
    .action(restore);
}

const datedName = () => `senescribe-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.backup.gz`;

async function backup(file = datedName()): Promise<void> {
  const database = await reachDatabase(existingSite());
  if (file === "-") return writeBackup(database.url, process.stdout).finally(database.close);
  await writeWhole(file, (stream) => writeBackup(database.url, stream)).finally(database.close);
  console.log(`Backed up to ${file}`);
}

async function restore(file: string, { replace = false }: { replace?: boolean }): Promise<void> {
  const settings = readSettings(process.env);
  await verifyBackup(file);
  const database = await reachDatabase(settings);
  await restoreBackup(database.url, file, replace).finally(database.close);
  console.log(`Restored ${file}. If the site is running, restart it.`);
}
