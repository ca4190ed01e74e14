import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { settings } from "../settings";
import type { OutgoingMessage } from "./message";

/** What `npm run dev` does in place of sending: it prints the text, and saves the HTML in the data folder. */
export async function showMail({ id, to, subject, text, html }: OutgoingMessage): Promise<void> {
  const folder = join(/* turbopackIgnore: true */ settings().dataDir, "mail");
  const file = join(/* turbopackIgnore: true */ folder, `${id}.html`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(file, html);
  const lines = [`To: ${to}`, `Subject: ${subject}`, `HTML: ${pathToFileURL(file)}`, "", ...text.split("\n")];
  console.log(`\nMail, shown here and not sent:\n${lines.map((line) => `  | ${line}`).join("\n")}\n`);
}
