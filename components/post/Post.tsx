import { postHeading } from "@/lib/excerpt";
import { editorPath, profilePath } from "@/lib/paths";
import { imageAttributes } from "@/lib/server/images/attributes";
import type { PublishedPost } from "@/lib/server/posts/published";
import type { Lens } from "@/lib/story/lenses";
import { hasAges, renderPost } from "@/lib/server/story/reading";
import { describeWriting } from "@/lib/story/summary";
import { editionOf } from "@/lib/server/story/wordTimes";
import { Day } from "../blog/Day";
import { Tags } from "../blog/Tags";
import { Legend } from "../story/Legend";
import { LensTabs } from "../story/LensTabs";
import { MapFigure } from "../story/MapFigure";
import { ReplayButton } from "../story/ReplayButton";
import { WordTip } from "../story/WordTip";
import "./post.css";
import "./prose.css";

/** A published post, with as much of its story as the writer chose to tell. */
export async function Post({ post, lens, isOwner }: { post: PublishedPost; lens: Lens; isOwner: boolean }) {
  const { blog } = post;
  const { html, figures, legend, map } = renderPost(post, lens, {
    image: await imageAttributes(post.body.text),
    nofollow: post.blog.nofollow,
  });
  const source = { path: post.path, edition: editionOf(post) };
  return (
    <article className="post" data-lens={legend ? lens : "plain"}>
      <header className="post-header">
        <p className="post-blog" lang={blog.language} dir="auto">
          <a href={blog.path}>{blog.title}</a>
        </p>
        <h1 className={post.title.trim() || !html ? "post-title" : "visually-hidden"} lang={blog.language} dir="auto">
          {postHeading(post)}
        </h1>
        <p className="post-byline quiet">
          <a href={profilePath(blog.owner.id)} rel="author" dir="auto">
            {blog.owner.name}
          </a>
          <Day date={post.publishedAt} blog={blog} />
          {isOwner && <a href={editorPath(post.id)}>Edit</a>}
        </p>
        {figures && (
          <p className="post-summary">
            {describeWriting(figures)}.
            {post.historyImported && <span className="quiet"> This history came from an imported file.</span>}
          </p>
        )}
        {figures && hasAges(figures) && (
          <div className="story-bar">
            <LensTabs path={post.path} current={lens} />
            {map && (
              <div className="story-tools">
                <a href="#map" className="map-link">
                  Map
                </a>
                <ReplayButton {...source} hasEdits={post.disclosure === "replay"} />
              </div>
            )}
          </div>
        )}
        {legend && <Legend legend={legend} />}
      </header>
      <div className="prose" lang={blog.language} dangerouslySetInnerHTML={{ __html: html }} />
      {!html && <p className="empty">This post has no text.</p>}
      {legend && <WordTip {...source} />}
      <Tags blog={blog} tags={post.tags} />
      {figures && map && <MapFigure map={map} figures={figures} />}
    </article>
  );
}
