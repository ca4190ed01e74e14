import type { ReactNode } from "react";
import { archivePath, profilePath, searchPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import "./blog.css";

/** `children` join the row of links. */
export function BlogHeader({ blog, children }: { blog: Blog; children: ReactNode }) {
  return (
    <header className="blog-header">
      <h1 className="blog-title" lang={blog.language} dir="auto">
        <a href={blog.path}>{blog.title}</a>
      </h1>
      {blog.description && (
        <p className="blog-description" lang={blog.language} dir="auto">
          {blog.description}
        </p>
      )}
      <nav className="blog-links quiet" aria-label="This blog">
        <span>
          By{" "}
          <a href={profilePath(blog.owner.id)} rel="author" dir="auto">
            {blog.owner.name}
          </a>
        </span>
        <a href={archivePath(blog)}>Archive</a>
        <a href={searchPath(blog)}>Search this blog</a>
        {children}
      </nav>
    </header>
  );
}
