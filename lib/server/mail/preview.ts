import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { settings } from "../settings";
import type { OutgoingMessage } from "./message";

function decoded(part: OutgoingMessage["text"]): string {
  if (typeof part === "string") return part;
  const [, headers, body] = /^(.*?)\r\n\r\n(.*)/s.exec(part.raw)!;
  if (headers!.includes("base64")) return Buffer.from(body!, "base64").toString();
  return decodeURIComponent(body!.replaceAll("=\r\n", "").replaceAll("%", "%25").replaceAll("=", "%"));
}

/** What `npm run dev` does in place of sending: it prints the text, and saves the HTML in the data folder. */
export async function showMail({ id, to, subject, ...parts }: OutgoingMessage): Promise<void> {
  const [text, html] = [decoded(parts.text), decoded(parts.html)];
  const folder = join(/* turbopackIgnore: true */ settings().dataDir, "mail");
  const file = join(/* turbopackIgnore: true */ folder, `${id}.html`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(file, html);
  const lines = [`To: ${to}`, `Subject: ${subject}`, `HTML: ${pathToFileURL(file)}`, "", ...text.split(/\r?\n/)];
  console.log(`\nMail, shown here and not sent:\n${lines.map((line) => `  | ${line}`).join("\n")}\n`);
}
