import { open } from "node:fs/promises";
import { basename } from "node:path";
import type { Command } from "commander";
import { findAccount } from "@/lib/server/signIn/findAccount";
import { requireEncoding } from "@/lib/server/import/files/text";
import { importParcel } from "@/lib/server/import/importParcel";
import { type Remark, summarize } from "@/lib/server/import/report";
import { openParcel } from "@/lib/server/import/survey";
import { withDatabase } from "../database/open";

export function register(program: Command): void {
  program
    .command("import")
    .description("bring posts into a user's blog")
    .argument("<file>", "a WordPress export, a Markdown or text file, or a zip of a site or export")
    .requiredOption("--user <user>", "the account's number, identity, name or email")
    .option("--encoding <name>", "how to read files that are not Unicode, such as windows-1252")
    .action(importFile);
}

/** Redraws one line on a terminal. A log gets a line every few seconds. */
function progressPrinter() {
  const { isTTY } = process.stderr;
  let printedAt = performance.now();
  return (done: number, total: number) => {
    if (isTTY && done === total) return void process.stderr.write("\r\x1b[K");
    if (performance.now() - printedAt < (isTTY ? 100 : 5000) && (done > 0 || total === 1)) return;
    printedAt = performance.now();
    process.stderr.write(`${isTTY ? "\r" : ""}Importing: ${done} of ${total} posts${isTTY ? "" : "\n"}`);
  };
}

function printRemarks(heading: string, remarks: Remark[]): void {
  if (remarks.length > 0) console.log(`\n${heading}:`);
  for (const { message, count, names } of remarks) {
    const more = count > names.length ? [`and ${count - names.length} more`] : [];
    console.log([`  ${message} (${count})`, ...names, ...more].join("\n    "));
  }
}

async function importFile(file: string, { user, encoding }: { user: string; encoding?: string }): Promise<void> {
  const options = { encoding: requireEncoding(encoding), onProgress: progressPrinter() };
  const handle = await open(file);
  try {
    const parcel = await openParcel(handle, basename(file));
    const report = await withDatabase(async () => importParcel((await findAccount(user)).id, parcel, options));
    console.log(summarize(report));
    printRemarks("Skipped", report.skipped);
    printRemarks("Worth a look", report.notes);
  } finally {
    await handle.close();
  }
}
