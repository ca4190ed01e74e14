import { createHash } from "node:crypto";
import { imagePath } from "@/lib/paths";
import { db, type Transaction } from "../db/client";
import { newImageId, storeImage } from "../images/images";
import { keepOrPrepareImage, type PreparedImage } from "../images/prepareImage";
import { LIMITS } from "@/lib/limits";
import { Refusal } from "@/lib/refusal";
import { readBytes, type SourceFile } from "./files/file";
import type { PostContext } from "./source";

/** An image written out in a post's own text. */
export const INLINE_IMAGE = /data:image\/[\w.+-]+;base64,[\w+/=%]+/g;

/** The images of one import. Those of a post are stored with it, so a post that is skipped leaves none behind. */
export class Images {
  /** Ids by the digest of the file, so that an image that many posts show is stored once. */
  private readonly stored = new Map<string, string>();
  private readonly pending = new Map<string, { id: string; image: PreparedImage }>();

  constructor(private readonly ownerId: number) {}

  /** The address here of a file or of a `data:` address, or nothing and a note if it is no image that can be shown. */
  async add(given: SourceFile | string, note: PostContext["note"]): Promise<string | undefined> {
    try {
      const bytes =
        typeof given === "string"
          ? Buffer.from(given.slice(given.indexOf(",") + 1), "base64")
          : await readBytes(given, LIMITS.imageBytes);
      const digest = createHash("sha256").update(bytes).digest("base64");
      const known = this.stored.get(digest) ?? this.pending.get(digest)?.id;
      const id = known ?? newImageId();
      if (!known) this.pending.set(digest, { id, image: await keepOrPrepareImage(bytes) });
      return imagePath(id);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      note(`An image was left out. ${error.message}`, typeof given === "string" ? undefined : given.path);
      return undefined;
    }
  }

  async storePending(tx: Transaction): Promise<void> {
    for (const { id, image } of this.pending.values()) await storeImage(this.ownerId, image, id, tx);
  }

  /** Ends the work on a post, and gives the number of images that came in with it. */
  settle(wasStored: boolean): number {
    const count = wasStored ? this.pending.size : 0;
    if (wasStored) for (const [digest, { id }] of this.pending) this.stored.set(digest, id);
    this.pending.clear();
    return count;
  }

  /**
   * Stores an image of an export under its old id, which texts and histories name.
   * Where someone else has that id, it gets one that every import of this export arrives at again.
   */
  async restore(file: SourceFile, wanted: string): Promise<{ id: string; isNew: boolean }> {
    const holder = await db.image.findUnique({ where: { id: wanted }, select: { ownerId: true } });
    if (holder?.ownerId === this.ownerId) return { id: wanted, isNew: false };
    if (holder) {
      const derived = createHash("sha256").update(`${this.ownerId} ${wanted}`).digest("hex");
      return this.restore(file, derived.slice(0, wanted.length));
    }
    await storeImage(this.ownerId, await keepOrPrepareImage(await readBytes(file, LIMITS.imageBytes)), wanted);
    return { id: wanted, isNew: true };
  }
}
