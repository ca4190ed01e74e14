// Which blog has which slug. A blog keeps every slug that it has had, so that old links lead to it and to no other.
import { RESERVED_BLOG_SLUGS } from "@/lib/paths";
import { invalid } from "@/lib/refusal";
import { freeSlug, parseTypedSlug, slugify } from "@/lib/slug";
import type { Transaction } from "../db/client";

const MAX_BLOG_SLUG_LENGTH = 80;
/** Each is kept from other blogs for good, so one writer must not be able to hoard them. */
const MAX_EARLIER_SLUGS = 20;

/** Keeps others from giving out a blog's address, `/` included, until `tx` ends. */
export const lockBlogAddresses = (tx: Transaction) =>
  tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('senescribe blog addresses'))`;

const holdersOf = (tx: Transaction, slugs: string[]) =>
  tx.$queryRaw<{ slug: string; blogId: number }[]>`
    SELECT slug, id AS "blogId" FROM "Blog" WHERE slug = ANY(${slugs})
    UNION ALL SELECT slug, "blogId" FROM "EarlierBlogSlug" WHERE slug = ANY(${slugs})`;

/** A slug like the title that no blog has or had. The caller holds the lock. */
export const freeBlogSlug = (tx: Transaction, title: string, language?: string) =>
  freeSlug(slugify(title, undefined, language) || "blog", RESERVED_BLOG_SLUGS, (slugs) => holdersOf(tx, slugs));

/** The slug that a writer typed. Refuses one that is unusable or another blog's. The caller holds the lock. */
export async function chosenBlogSlug(tx: Transaction, typed: string, blog: { id?: number; language?: string }) {
  const slug = parseTypedSlug(typed, MAX_BLOG_SLUG_LENGTH, blog.language);
  if (RESERVED_BLOG_SLUGS.some((reserved) => reserved === slug)) {
    throw invalid(`The site itself uses the address “${slug}”. Choose another.`, "slug");
  }
  if ((await holdersOf(tx, [slug])).some(({ blogId }) => blogId !== blog.id)) {
    throw invalid(`The address “${slug}” is taken: it leads to another blog.`, "slug");
  }
  return slug;
}

/** Gives a blog the slug that its writer typed, which may be one that it had before. */
export async function moveBlog(tx: Transaction, blog: { id: number; language: string }, typed: string): Promise<void> {
  await lockBlogAddresses(tx);
  const { id: blogId } = blog;
  const to = await chosenBlogSlug(tx, typed, blog);
  const { slug: from } = await tx.blog.findUniqueOrThrow({ where: { id: blogId }, select: { slug: true } });
  if (from === to) return;
  await tx.earlierBlogSlug.deleteMany({ where: { slug: to } });
  if ((await tx.earlierBlogSlug.count({ where: { blogId } })) >= MAX_EARLIER_SLUGS) {
    throw invalid(`The blog has had ${MAX_EARLIER_SLUGS} other addresses, so it can only go back to one.`, "slug");
  }
  await tx.earlierBlogSlug.create({ data: { slug: from, blogId } });
  await tx.blog.updateMany({ where: { id: blogId }, data: { slug: to } });
}
