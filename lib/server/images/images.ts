import { randomBytes } from "node:crypto";
import { imagePath } from "@/lib/paths";
import { db, type Transaction } from "../db/client";
import type { PreparedImage } from "./prepareImage";

/** An id is 128 random bits: whoever has the address sees the image, so a draft's images must be unguessable. */
export const IMAGE_ID = "[0-9a-f]{32}";
export const newImageId = () => randomBytes(16).toString("hex");

export async function storeImage(ownerId: number, image: PreparedImage, id = newImageId(), tx: Transaction = db) {
  await tx.image.createMany({ data: { ...image, id, ownerId, bytes: new Uint8Array(image.bytes) } });
  return { url: imagePath(id), width: image.width, height: image.height };
}

/** The image behind an address, unless its owner is suspended. */
export async function findImage(id: string) {
  if (!new RegExp(`^${IMAGE_ID}$`).test(id)) return null;
  return db.image.findFirst({ where: { id, owner: { suspendedAt: null } }, select: { mediaType: true, bytes: true } });
}
