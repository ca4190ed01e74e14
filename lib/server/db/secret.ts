import { randomBytes } from "node:crypto";
import { db } from "./client";

/** The site's own cookie secret, made on first use. Processes that start together get the same one. */
export async function siteSecret(): Promise<string> {
  await db.site.createMany({ data: { id: 1, secret: randomBytes(32).toString("base64url") }, skipDuplicates: true });
  return (await db.site.findUniqueOrThrow({ where: { id: 1 } })).secret;
}
