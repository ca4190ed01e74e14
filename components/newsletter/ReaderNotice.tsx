import type { ReactNode } from "react";
import type { Blog } from "@/lib/server/blogs/blogs";
import { WORDS } from "@/lib/server/newsletter/words";
import { BlogStyle } from "../style/BlogStyle";

interface Props {
  blog?: Blog | null;
  heading: string;
  text?: string;
  children?: ReactNode;
}

/** The frame of the small pages on which a reader subscribes and leaves. */
export function ReaderNotice({ blog, heading, text, children }: Props) {
  return (
    <div className="page">
      {blog && <BlogStyle name={blog.styleName} />}
      <h1>{heading}</h1>
      {text && <p>{text}</p>}
      {children}
      {blog && (
        <p>
          <a href={blog.path}>{WORDS.backTo(blog.title)}</a>
        </p>
      )}
    </div>
  );
}
