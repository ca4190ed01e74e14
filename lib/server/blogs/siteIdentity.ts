import { db } from "../db/client";
import { lookUpOnce } from "../http/rendering";

export const SOFTWARE_NAME = "Senescribe";

/** What a site of many blogs calls itself. `isNamed` is false until its webmaster has said. */
export const siteIdentity = () =>
  lookUpOnce("site", async () => {
    const site = await db.site.findFirst({ select: { name: true, description: true } });
    return { name: site?.name || SOFTWARE_NAME, description: site?.description ?? "", isNamed: Boolean(site?.name) };
  });
