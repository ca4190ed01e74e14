import { blogPath, feedPath } from "@/lib/paths";
import { personColumns, toPerson } from "../blogs/blogs";
import { db } from "../db/client";
import { missing } from "@/lib/refusal";
import { absoluteUrl } from "../settings";
import { element, xmlDocument } from "./xml";

/** The feeds of a user's friends, as a list that feed readers import. */
export async function friendsOpml(userId: number): Promise<string> {
  const user = await db.user.findFirst({ where: { id: userId, suspendedAt: null }, select: personColumns });
  if (!user) throw missing("person");
  const blogs = await db.blog.findMany({
    where: { owner: { suspendedAt: null, befriendedBy: { some: { userId } } } },
    select: { id: true, slug: true, title: true, isHome: true },
    orderBy: { id: "asc" },
  });
  const outlines = blogs.map((blog) =>
    element("outline", "", {
      type: "rss",
      text: blog.title,
      title: blog.title,
      xmlUrl: absoluteUrl(feedPath("rss", blog)),
      htmlUrl: absoluteUrl(blogPath(blog)),
    }),
  );
  const head = element("head", [element("title", `Friends of ${toPerson(user).name}`)]);
  return xmlDocument(element("opml", [head, element("body", outlines)], { version: "2.0" }));
}
