import { blogPosts } from "./lists";
import { type PostSummary, summarise } from "./published";

/** The posts before and after one in its blog, by date. A page has none, and is nobody's neighbour. */
export async function neighboursOf(post: PostSummary): Promise<{ older?: PostSummary; newer?: PostSummary }> {
  if (post.kind === "page") return {};
  const from = { publishedAt: post.publishedAt, postId: post.id };
  const list = blogPosts(post.blog);
  const [[older], [newer]] = await Promise.all([
    list({ from, towards: "older", count: 1 }),
    list({ from, towards: "newer", count: 1 }),
  ]);
  const found = await summarise([older, newer].flatMap((position) => position?.postId ?? []));
  const summaryOf = (postId?: number) => found.find(({ id }) => id === postId);
  return { older: summaryOf(older?.postId), newer: summaryOf(newer?.postId) };
}
