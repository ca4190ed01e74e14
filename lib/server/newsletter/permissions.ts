import { blogColumns, toBlog, visibleBlog } from "../blogs/blogs";
import { allowedToMail } from "../blogs/newsletter";
import { db } from "../db/client";
import { withoutWildcards } from "../signIn/findAccount";

const PAGE_SIZE = 20;

/** For the webmaster: a page of other people's blogs, newest first, and whether each may mail. */
export async function listPermissions(search: string, before?: number) {
  const title = search ? ({ contains: withoutWildcards(search), mode: "insensitive" } as const) : undefined;
  const rows = await db.blog.findMany({
    where: { id: { lt: before }, title, AND: [visibleBlog, { owner: { webmaster: false } }] },
    select: { ...blogColumns, _count: { select: { subscribers: { where: { state: "subscribed" } } } } },
    orderBy: { id: "desc" },
    take: PAGE_SIZE + 1,
  });
  const allowed = await db.blog.findMany({
    where: { id: { in: rows.map(({ id }) => id) }, ...allowedToMail },
    select: { id: true },
  });
  const blogs = rows.slice(0, PAGE_SIZE).map(({ _count, ...row }) => ({
    ...toBlog(row),
    subscribers: _count.subscribers,
    isAllowed: allowed.some(({ id }) => id === row.id),
  }));
  return { blogs, older: rows.length > PAGE_SIZE ? blogs.at(-1)!.id : undefined };
}
