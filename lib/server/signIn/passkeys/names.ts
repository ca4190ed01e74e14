import { line } from "@/lib/fields";
import { missing } from "@/lib/refusal";
import { db } from "../../db/client";

/** What to look for in a User-Agent header, in an order that matters: Android also says Linux. */
const DEVICES = {
  iPhone: "an iPhone",
  iPad: "an iPad",
  Android: "Android",
  CrOS: "a Chromebook",
  Mac: "a Mac",
  Windows: "Windows",
  Linux: "Linux",
};

/** What a passkey is called until its owner renames it. */
export function firstPasskeyName(userAgent: string | null): string {
  const device = Object.entries(DEVICES).find(([mark]) => userAgent?.includes(mark))?.[1];
  return device ? `Passkey made on ${device}` : "Passkey";
}

export const passkeyNameField = line("The name", 100).min(1, "Give the passkey a name.");

export async function renamePasskey(userId: number, identityId: number, name: string): Promise<void> {
  const { count } = await db.passkey.updateMany({ where: { identityId, identity: { userId } }, data: { name } });
  if (!count) throw missing("passkey");
}
