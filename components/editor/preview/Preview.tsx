import { useEffect, useLayoutEffect, useRef } from "react";
import type { Blog } from "@/lib/server/blogs/blogs";
import type { RenderedDraft } from "@/lib/markdown/renderedDraft";
import { titleIn } from "@/lib/markdown/typography";
import { Legend } from "../../story/Legend";
import "../../post/features/all";
import "../../post/post.css";
import { blockAt, patch } from "./patch";
import { typographyOf } from "./typography";
import "./preview.css";

interface PreviewProps {
  blog: Pick<Blog, "styleName" | "language" | "typography">;
  label: string;
  title?: string;
  rendered?: RenderedDraft;
  /** The offset in the source to keep in view. */
  place: number;
}

/** A draft as readers will see it, in the blog's style. */
export function Preview({ blog, label, title, rendered, place }: PreviewProps) {
  const pane = useRef<HTMLElement>(null);
  const pages = useRef<HTMLDivElement>(null);
  const followed = rendered?.starts.findLastIndex((start) => start <= place) ?? -1;
  useLayoutEffect(() => patch(pages.current!, rendered?.blocks ?? []), [rendered]);
  useEffect(() => {
    const block = blockAt(pages.current!, followed)?.getBoundingClientRect();
    const { top, bottom, height } = pane.current!.getBoundingClientRect();
    const isHidden = block && (block.bottom < top + 40 || block.top > bottom - 80);
    if (isHidden) pane.current!.scrollBy({ top: block.top - top - height / 3 });
  }, [followed]);
  return (
    <section ref={pane} className="preview" data-style={blog.styleName} aria-label={label} tabIndex={0}>
      <div className="post">
        {title && (
          <h2 className="post-title" lang={blog.language} dir="auto">
            {titleIn(title, typographyOf(blog))}
          </h2>
        )}
        <Legend />
        <div ref={pages} className="preview-pages" lang={blog.language} />
        {rendered?.blocks.length === 0 && <p className="empty">No text yet.</p>}
      </div>
    </section>
  );
}
