import { z } from "zod";
import { requireMayOpenBlog } from "../accounts/admission";
import { db, isUniqueViolation } from "../db/client";
import { Disclosure } from "../db/generated/enums";
import { line, paragraphs } from "@/lib/fields";
import { LIMITS } from "@/lib/limits";
import { RESERVED_BLOG_SLUGS } from "@/lib/paths";
import { type Blog, blogColumns, findOwnBlog, toBlog } from "./blogs";
import { renderOptionsOf } from "./renderOptions";
import { wake } from "../jobs/job";
import { isTimeZone } from "@/lib/calendar";
import { freeSlug, slugify } from "@/lib/slug";

const MAX_DESCRIPTION = 1000;
export const MAX_PER_PAGE = 100;

function isLanguage(tag: string): boolean {
  try {
    return /^[a-z]{2,3}(-|$)/i.test(tag) && Boolean(new Intl.Locale(tag));
  } catch {
    return false;
  }
}

function perPage(label: string) {
  const error = `${label} must be a whole number from 1 to ${MAX_PER_PAGE}.`;
  return z.coerce.number({ error }).int(error).min(1, error).max(MAX_PER_PAGE, error);
}

export const disclosureField = z.enum(Disclosure, "The disclosure must be plain, ages or replay.");

/** A blog's settings. What is left out stays as it is. */
export const blogSettings = z
  .object({
    description: paragraphs("The description", MAX_DESCRIPTION),
    styleName: line("The style", 100),
    language: line("The language", 35).refine(isLanguage, "The language must be a code such as en, pt-BR or zh-Hant."),
    timeZone: line("The time zone", 64).refine(isTimeZone, "The time zone must be a name such as Europe/Paris or UTC."),
    postsPerPage: perPage("Posts per page"),
    commentsPerPage: perPage("Comments per page"),
    holdFirstComments: z.union([z.boolean(), z.stringbool()], "Holding first comments must be true or false."),
    disclosure: disclosureField,
    typography: z.union([z.boolean(), z.stringbool()], "Typography must be true or false."),
  })
  .partial()
  .extend({ title: line("The title", LIMITS.titleCharacters).min(1, "Give the blog a title.") });

/** The form that opens a blog. Its time zone is the browser's guess, which is no reason to refuse it. */
export const newBlog = blogSettings
  .pick({ title: true, description: true })
  .extend({ timeZone: blogSettings.shape.timeZone.catch(undefined) });

type BlogSettings = z.output<typeof blogSettings>;

function changeBlog(before: Blog, settings: BlogSettings): Promise<Blog> {
  return db.$transaction(async (tx) => {
    const blog = toBlog(await tx.blog.update({ where: { id: before.id }, data: settings, select: blogColumns }));
    if (renderOptionsOf(blog).typography === renderOptionsOf(before).typography) return blog;
    // Excerpts and search passages are stored with their quotes curled. Format 0 has posts/refresh.ts redo them.
    await tx.searchEntry.updateMany({ where: { blogId: blog.id, format: { gt: 1 } }, data: { format: 0 } });
    await wake(tx, "refresh");
    return blog;
  });
}

/** Changes the user's one blog, or opens it. Its address comes from its first title and never changes. */
export async function saveBlog(ownerId: number, settings: BlogSettings): Promise<Blog> {
  const before = await findOwnBlog(ownerId);
  if (before) return changeBlog(before, settings);
  await requireMayOpenBlog(ownerId);
  const wanted = slugify(settings.title, undefined, settings.language) || "blog";
  const slug = await freeSlug(wanted, RESERVED_BLOG_SLUGS, (slugs) =>
    db.blog.findMany({ where: { slug: { in: slugs } }, select: { slug: true } }),
  );
  try {
    return toBlog(
      await db.blog.create({ data: { typography: true, ...settings, ownerId, slug }, select: blogColumns }),
    );
  } catch (error) {
    // Another request has just opened this user's blog, or taken this address.
    if (isUniqueViolation(error)) return saveBlog(ownerId, settings);
    throw error;
  }
}
