import { translator } from "@/lib/language";
import { profilePath } from "@/lib/paths";
import { neighboursOf } from "@/lib/server/posts/neighbours";
import type { PostSummary } from "@/lib/server/posts/published";
import { PlainText } from "../blog/PlainText";
import { SubscribeForm } from "../newsletter/SubscribeForm";
import "./post.css";

/** What follows a post: who wrote it, how to get the next one, and the posts before and after it. */
export async function AfterPost({ post }: { post: PostSummary }) {
  const { blog } = post;
  const t = translator(blog.language);
  const { older, newer } = await neighboursOf(post);
  const link = (rel: "prev" | "next", label: string, to?: { path: string; heading: string }) =>
    to && (
      <a href={to.path} rel={rel}>
        <span className="quiet">{label}</span> <bdi>{to.heading}</bdi>
      </a>
    );
  return (
    <>
      {blog.biography && (
        <aside className="biography" aria-label={t("blog.aboutAuthor")}>
          <a href={profilePath(blog.owner.id)} dir="auto">
            {blog.owner.name}
          </a>
          <PlainText text={blog.biography} nofollow={blog.nofollow} />
        </aside>
      )}
      <SubscribeForm blog={blog} />
      {(older || newer) && (
        <nav className="neighbours" aria-label={t("blog.neighbours")}>
          {link("prev", t("blog.previous"), older)}
          {link("next", t("blog.next"), newer)}
        </nav>
      )}
    </>
  );
}
