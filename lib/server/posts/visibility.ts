// The one rule of which posts are public: those that are published, not deleted, and by a writer who is not suspended.
// It is written once for Prisma and once in SQL. visibility.db.test.ts holds the two to the same answers.
import { visibleBlog } from "../blogs/blogs";
import { Prisma } from "../db/client";

/** For a query on publications. On posts, it is `{ publication: visiblePost }`. */
export const visiblePost = { post: { deletedAt: null }, blog: visibleBlog } satisfies Prisma.PublicationWhereInput;

// A subquery, which Postgres asks row by row, and so cannot turn into a join of whole tables.
const visibleAnd = (condition: Prisma.Sql) => Prisma.sql`(
  SELECT post."deletedAt" IS NULL AND owner."suspendedAt" IS NULL AND ${condition}
  FROM "Post" post JOIN "Blog" blog ON blog."id" = post."blogId" JOIN "User" owner ON owner."id" = blog."ownerId"
  WHERE post."id" = entry."postId")`;

/** For SQL on a row named `entry` that has the `postId` of a publication. */
export const isVisible = visibleAnd(Prisma.sql`TRUE`);

/** Visible and no page, which is what lists and feeds show. */
export const isListed = visibleAnd(Prisma.sql`post."kind" = 'post'`);
