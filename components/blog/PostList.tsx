import type { ReactNode } from "react";
import { postHeading } from "@/lib/excerpt";
import { withQuery } from "@/lib/paths";
import type { Passage } from "@/lib/search/passage";
import type { PostPage } from "@/lib/server/posts/paging";
import type { PostSummary } from "@/lib/server/posts/published";
import { Glance } from "../story/Glance";
import "./blog.css";
import { Day } from "./Day";
import { Pager } from "./Pager";

interface PostListProps {
  page: PostPage;
  /** The address of the list's first page, with any query of its own. */
  path: string;
  /** What to say when there are no posts. */
  empty?: ReactNode;
  /** For lists that draw on several blogs: names each post's blog and writer. */
  withBlogs?: boolean;
  /** The element of each post's title. */
  headings?: "h2" | "h3";
  /** For search results: what to show in place of a post's excerpt, by its number. */
  passages?: Map<number, Passage>;
}

/** A page of posts, with links to the newer and older ones. */
export function PostList({ page, path, empty, withBlogs = false, headings: Heading = "h2", passages }: PostListProps) {
  if (page.posts.length === 0) return <p className="empty">{empty}</p>;
  const link = (label: string, parameter: string, position?: string) =>
    position !== undefined && { label, href: withQuery(path, { [parameter]: position }) };
  return (
    <>
      <div className="post-list">
        {page.posts.map((post) => (
          <article key={post.id} className="post-entry">
            <Heading className="post-entry-title" lang={post.blog.language} dir="auto">
              <a href={post.path}>{postHeading(post)}</a>
            </Heading>
            <Byline post={post} withBlog={withBlogs} />
            <Excerpt post={post} passage={passages?.get(post.id)} />
            <Glance glance={post.glance} />
          </article>
        ))}
      </div>
      <Pager
        label="More posts"
        previous={link("Newer posts", "after", page.newer)}
        next={link("Older posts", "before", page.older)}
      />
    </>
  );
}

function Excerpt({ post, passage }: { post: PostSummary; passage?: Passage }) {
  if (!passage && (!post.excerpt || post.excerpt === postHeading(post))) return null;
  return (
    <p className="post-excerpt" lang={post.blog.language} dir="auto">
      {passage?.map((piece, index) => (index % 2 ? <mark key={index}>{piece}</mark> : piece)) ?? post.excerpt}
    </p>
  );
}

function Byline({ post: { blog, publishedAt }, withBlog }: { post: PostSummary; withBlog: boolean }) {
  return (
    <p className="post-entry-byline quiet">
      {withBlog && (
        <>
          <bdi>{blog.owner.name}</bdi> in{" "}
          <a href={blog.path} dir="auto">
            {blog.title}
          </a>
          {" · "}
        </>
      )}
      <Day date={publishedAt} blog={blog} />
    </p>
  );
}
