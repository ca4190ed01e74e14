import { postHeading } from "@/lib/excerpt";
import { editorPath, profilePath, withQuery } from "@/lib/paths";
import { imageAttributes } from "@/lib/server/images/attributes";
import type { PublishedPost } from "@/lib/server/posts/published";
import { renderPost } from "@/lib/server/story/reading";
import { findStyle } from "@/lib/server/styles/styles";
import { firstLens, type Lens } from "@/lib/story/lenses";
import { inEnglish } from "@/lib/story/messages";
import { REMEMBERED_LENS_SCRIPT } from "@/lib/story/rememberedLens";
import { describeWriting } from "@/lib/story/summary";
import { Day } from "../blog/Day";
import { Tags } from "../blog/Tags";
import { ReaderScript } from "../site/ReaderScript";
import { StoryKey } from "../story/StoryKey";
import { StoryPanel } from "../story/StoryPanel";
import { Prose } from "./Prose";
import "./post.css";

/** A published post, with as much of its story as the writer chose to tell. */
export async function Post({ post, lens, isOwner }: { post: PublishedPost; lens?: Lens; isOwner: boolean }) {
  const { blog } = post;
  const say = inEnglish;
  const [image, css] = await Promise.all([imageAttributes(post.body.text), findStyle(blog.styleName)]);
  const request = { lens, firstLens: firstLens(css ?? ""), say, image, nofollow: blog.nofollow };
  const { html, figures, view } = renderPost(post, request);
  return (
    <article className="post" data-lens={view?.lens ?? "plain"}>
      {view && <script data-keep="" dangerouslySetInnerHTML={{ __html: REMEMBERED_LENS_SCRIPT }} />}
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
          {view?.lenses.includes("revised") && (
            <a href={withQuery(post.path, { lens: "revised" })} className="post-revised" data-choice="revised">
              {say("revised")}
            </a>
          )}
          {isOwner && <a href={editorPath(post.id)}>Edit</a>}
        </p>
        {figures && !view && <p className="post-summary quiet">{describeWriting(figures, say)}</p>}
      </header>
      {view && <StoryKey legend={view.legend} say={say} />}
      <Prose html={html} lang={blog.language} data-newest={view?.marksNewest ? "" : undefined} />
      {!html && <p className="empty">This post has no text.</p>}
      <Tags blog={blog} tags={post.tags} />
      {view && <StoryPanel post={post} view={view} say={say} />}
      {view && <ReaderScript name="story" />}
    </article>
  );
}
