import { postHeading } from "@/lib/excerpt";
import type { Blog, NavigationLink } from "../blogs/blogs";
import { lookUpOnce } from "../http/rendering";
import { blogPages } from "./pages";

/** An import may bring a hundred pages. For more than these, the writer chooses the links. */
const MAX_PAGES_IN_MASTHEAD = 4;

/** The links that a writer chose for the masthead, or else the blog's first pages. */
export async function navigationOf(blog: Blog): Promise<NavigationLink[]> {
  if (blog.navigation.length > 0) return blog.navigation;
  return lookUpOnce(`navigation ${blog.id}`, async () =>
    (await blogPages(blog))
      .slice(0, MAX_PAGES_IN_MASTHEAD)
      .map((page) => ({ label: postHeading(page), url: page.path })),
  );
}
