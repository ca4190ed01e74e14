import { RESERVED_POST_SLUGS } from "@/lib/paths";
import { slugify } from "@/lib/slug";
import { db } from "../db/client";
import { MAX_SLUG_LENGTH, takenAddresses } from "../posts/addresses";
import type { Listing } from "./source";

/** Where a post of the source is, or will be. */
export interface Place {
  slug: string | null;
  /** Set if the blog has the post already. */
  found?: "kept" | "deleted";
}

export const tidySlug = (wanted = "") => slugify(wanted, MAX_SLUG_LENGTH);

/** Settles every slug before the first post is stored, so that a post can link to one that comes after it. */
export async function planPlaces(blogId: number, listings: Listing[]): Promise<Map<Listing, Place>> {
  const select = { importKey: true, guid: true, slug: true, deletedAt: true };
  const posts = await db.post.findMany({ where: { blogId }, select });
  const taken = new Set([...RESERVED_POST_SLUGS, ...(await takenAddresses(blogId))]);
  const known = new Map<string | null | undefined, Place>();
  for (const { importKey, guid, slug, deletedAt } of posts) {
    const place = { slug, found: deletedAt ? "deleted" : "kept" } as const;
    // An imported post is known by its key alone, because WordPress plugins copy posts with their guids.
    known.set(importKey ?? guid, place);
  }

  const tries = new Map<string, number>();
  function claim(wanted: string): string {
    let number = tries.get(wanted) ?? 1;
    let slug = wanted;
    while (taken.has(slug)) slug = `${wanted}-${++number}`;
    tries.set(wanted, number);
    taken.add(slug);
    return slug;
  }

  return new Map(
    listings.map((listing) => {
      const wanted = tidySlug(listing.slug);
      const place = known.get(listing.key) ?? known.get(listing.guid) ?? { slug: wanted ? claim(wanted) : null };
      // A post that the source holds twice comes in once.
      if (!place.found) known.set(listing.key, { ...place, found: "kept" });
      return [listing, place];
    }),
  );
}
