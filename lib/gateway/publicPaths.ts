import type { Change } from "./changes";

/** An address whose answer is the same for every anonymous visitor. */
export interface PublicPath {
  /** The one blog that it shows, by number or by slug. Without either, a change anywhere may show in it. */
  blogId?: string;
  blogSlug?: string;
  /** It is the same for signed-in visitors too. */
  impersonal?: boolean;
}

const POST_FILE = /^\/blog\/[^/]+\/[^/]+\/(words\.json|replay\.json|preview\.png)$/;

function decoded(segment: string): string | undefined {
  try {
    return decodeURIComponent(segment);
  } catch {
    return undefined;
  }
}

export function publicPath(path: string): PublicPath | null {
  const feed = /^\/blog\/(?:rss|atom|json)\/([^/]+)$/.exec(path);
  if (feed) return { blogId: feed[1], impersonal: true };
  const blog = /^\/blog\/([^/]+)/.exec(path);
  if (blog) return { blogSlug: decoded(blog[1]!), impersonal: POST_FILE.test(path) };
  if (/^\/(feed\/|sitemap|robots\.txt$)/.test(path)) return { impersonal: true };
  if (/^\/($|search$|people\/)/.test(path)) return {};
  return null;
}

/** Two spellings of one slug must count as the same blog, or one of them would go stale. */
const folded = (slug: string) => slug.normalize("NFKC").toLowerCase();

export function isTouchedBy({ blogId, blogSlug }: PublicPath, change: Change): boolean {
  if (!change) return true;
  if (blogId) return Number(blogId) === Number(change.id);
  return !blogSlug || folded(blogSlug) === folded(change.slug);
}
