import { postPath } from "@/lib/paths";
import { type Blog, findOwnBlog } from "../blogs/blogs";
import { saveBlog } from "../blogs/settings";
import { db, isUniqueViolation } from "../db/client";
import { forbidden, invalid } from "@/lib/refusal";
import { requireStyle } from "../styles/styles";
import { Images } from "./images";
import { emptyReport, remark, type Report } from "./report";
import { type Place, planPlaces, tidySlug } from "./slugs";
import { type Listing, orSkip, type Source, type SourcePost } from "./source";
import { storePost } from "./storePost";
import { bringSubscribers } from "./subscribers";
import { nothingToImport, type Parcel, survey } from "./survey";

export interface ImportOptions {
  /** The encoding of files that are not Unicode. */
  encoding?: string;
  /** Called once the file is found sound, and after each post. If it throws, the import stops. */
  onProgress?(done: number, total: number): void;
}

/** A post with a long history, or with many images, takes longer than a request may. */
const POST_MS = 10 * 60_000;
const MAX_DETAILS = 8;

/** The user's blog. One with no posts takes on the settings of an export, whose time zone its stories depend on. */
async function blogFor(userId: number, { settings = {} }: Source, report: Report): Promise<Blog> {
  const blog = await findOwnBlog(userId);
  if (!blog) {
    await requireStyle(settings);
    return saveBlog(userId, { ...settings, title: settings.title || "My blog" });
  }
  const isBlank = !(await db.post.count({ where: { blogId: blog.id, draft: { version: { gt: 0 } } } }));
  if (!settings.timeZone || !isBlank) return blog;
  remark(report.notes, "The blog had no posts, so it took on the settings in the export.", blog.title);
  await requireStyle(settings);
  return saveBlog(userId, { ...settings, title: blog.title, description: blog.description || settings.description });
}

/** Brings the posts of one source into one blog, each in a transaction of its own. */
class Importer {
  readonly images: Images;
  private readonly paths = new Map<string, string>();

  constructor(
    private readonly blog: Blog,
    private readonly places: Map<Listing, Place>,
    private readonly report: Report,
  ) {
    this.images = new Images(blog.owner.id);
    for (const [{ addresses }, { slug }] of places) {
      for (const address of addresses)
        if (slug && !this.paths.has(address)) this.paths.set(address, postPath(blog, slug));
    }
  }

  async bring({ listing, read }: SourcePost): Promise<void> {
    const { blog, images, report } = this;
    const { slug, found } = this.places.get(listing)!;
    if (found === "deleted") throw invalid("You deleted this post here. The dashboard can bring it back.");
    if (found) return void report.alreadyHere++;

    const notes = new Map<string, Set<string>>();
    function note(message: string, detail?: string): void {
      const details = notes.get(message) ?? new Set();
      notes.set(message, detail && details.size < MAX_DETAILS ? details.add(detail) : details);
    }
    if (slug && slug !== tidySlug(listing.slug)) note("Its address is taken here, so it got a new one.", slug);

    try {
      const post = await read({ note, images, linkTo: (address) => this.paths.get(address) });
      const isPublic = await db.$transaction(
        async (tx) => {
          await images.storePending(tx);
          return storePost(tx, post, { blog, listing, slug, note });
        },
        { timeout: POST_MS },
      );
      report[isPublic ? "published" : "drafts"]++;
      report.comments += post.comments.length;
      report.images += images.settle(true);
    } catch (error) {
      images.settle(false);
      // Another import of the same file has just stored it.
      if (isUniqueViolation(error)) return void report.alreadyHere++;
      throw error;
    }
    for (const [message, details] of notes) {
      remark(report.notes, message, details.size ? `${listing.name} (${[...details].join(", ")})` : listing.name);
    }
  }
}

/**
 * Imports into a user's blog, and opens one if there is none. The whole file is checked first, so a broken one changes
 * nothing. An import that is cut off keeps the posts that it stored, and the next import of the file adds the rest.
 */
export async function importParcel(userId: number, parcel: Parcel, options: ImportOptions = {}): Promise<Report> {
  if (await db.user.count({ where: { id: userId, suspendedAt: { not: null } } }))
    throw forbidden("That account is suspended.");
  const report = emptyReport();
  const context = { report, encoding: options.encoding, timeZone: (await findOwnBlog(userId))?.timeZone ?? "UTC" };
  const source = await survey(parcel, context);
  const total = source.listings.length;
  options.onProgress?.(0, total);

  const blog = await blogFor(userId, source, report);
  const places = await planPlaces(blog.id, source.listings);
  const importer = new Importer(blog, places, report);
  await source.prepare?.(importer.images);
  if (source.subscribers) await bringSubscribers(blog.id, source.subscribers, report);
  let done = 0;
  for await (const post of source.posts()) {
    await orSkip(report, post.listing.name, () => importer.bring(post));
    options.onProgress?.(++done, total);
  }
  const wasKnown = report.alreadyHere > 0 || [...places.values()].some(({ found }) => found);
  if (total > 0 && !wasKnown && report.published + report.drafts + report.images === 0)
    throw nothingToImport(context, parcel);
  return report;
}
