import { pipeline } from "node:stream/promises";
import type { Command } from "commander";
import { findAccount } from "@/lib/server/signIn/findAccount";
import { exportArchive } from "@/lib/server/export/archive";
import { withDatabase } from "../database/open";
import { writeWhole } from "../writeWhole";

export function register(program: Command): void {
  program
    .command("export")
    .description("write a user's posts, images, comments and histories to a zip")
    .argument("[file]", "where to write it, or - for standard output (default: a dated name in this folder)")
    .requiredOption("--user <user>", "the account's number, identity, name or email")
    .action((file: string | undefined, { user }: { user: string }) => withDatabase(() => exportTo(file, user)));
}

async function exportTo(given: string | undefined, user: string): Promise<void> {
  const { fileName, open } = await exportArchive((await findAccount(user)).id);
  if (given === "-") return pipeline(open(), process.stdout);
  const file = given ?? fileName;
  await writeWhole(file, (stream) => pipeline(open(), stream));
  console.log(`Exported to ${file}`);
}
