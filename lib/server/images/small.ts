import { imageVariantPath } from "@/lib/paths";
import { db } from "../db/client";
import { lookUpOnce } from "../http/rendering";
import { imageIdsIn } from "./images";
import { variantWidths } from "./variants";

/** The narrowest file of an uploaded image, for a masthead or an icon. Undefined where there is no such image. */
export async function smallImagePath(path: string): Promise<string | undefined> {
  const [id] = imageIdsIn(path);
  if (!id) return undefined;
  return lookUpOnce(`small image ${id}`, async () => {
    const image = await db.image.findUnique({ where: { id }, select: { width: true, mediaType: true } });
    const [width] = image ? variantWidths(image) : [];
    return width ? imageVariantPath(id, width) : image ? path : undefined;
  });
}
