import { postHeading } from "@/lib/posts/excerpt";
import type { PublishedPost } from "@/lib/posts/published";
import type { Lens } from "@/lib/story/lenses";
import { readThrough } from "@/lib/story/reading";
import { summarise } from "@/lib/story/summary";
import { Day } from "../blog/Day";
import { Tags } from "../blog/Tags";
import { Legend } from "../story/Legend";
import { LensTabs } from "../story/LensTabs";
import "./post.css";
import "./prose.css";

/** A published post, with as much of its story as the writer chose to tell. */
export function Post({ post, lens, isOwner }: { post: PublishedPost; lens: Lens; isOwner: boolean }) {
  const { blog } = post;
  const { html, figures, legend } = readThrough(post, lens);
  return (
    <article className="post" data-lens={figures ? lens : "plain"}>
      <header className="post-header">
        <p className="post-blog" lang={blog.language} dir="auto">
          <a href={blog.path}>{blog.title}</a>
        </p>
        <h1 className={post.title.trim() ? "post-title" : "visually-hidden"} lang={blog.language} dir="auto">
          {postHeading(post)}
        </h1>
        <p className="post-byline quiet">
          <a href={`/people/${blog.owner.id}`} rel="author" dir="auto">
            {blog.owner.name}
          </a>
          <Day date={post.publishedAt} blog={blog} />
          {isOwner && <a href={`/write/${post.id}`}>Edit</a>}
        </p>
        {figures && (
          <>
            <p className="post-summary">{summarise(figures)}.</p>
            <div className="story-bar">
              <LensTabs path={post.path} current={lens} />
            </div>
          </>
        )}
        {legend && <Legend legend={legend} />}
      </header>
      <div className="prose" lang={blog.language} dangerouslySetInnerHTML={{ __html: html }} />
      <Tags blog={blog} tags={post.tags} />
    </article>
  );
}
