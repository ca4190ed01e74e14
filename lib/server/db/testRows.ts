// Rows for tests to start from.
import { db, type Prisma } from "./client";

export const testUser = (data: Prisma.UserCreateInput = {}) =>
  db.user.create({ data: { name: "Writer", email: "writer@example.test", ...data } });

/** A blog with an owner of its own. */
export async function testBlog(data: Partial<Prisma.BlogUncheckedCreateInput> = {}) {
  const ownerId = data.ownerId ?? (await testUser()).id;
  return db.blog.create({ data: { ownerId, slug: `blog-${ownerId}`, title: "A blog", ...data } });
}
