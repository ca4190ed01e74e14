import { translator } from "@/lib/language";
import { tagPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import "./blog.css";

export function Tags({ blog, tags }: { blog: Blog; tags: string[] }) {
  if (tags.length === 0) return null;
  return (
    <ul className="tags quiet" aria-label={translator(blog.language)("blog.tags")}>
      {tags.map((tag) => (
        <li key={tag}>
          <a className="p-category" href={tagPath(blog, tag)} rel="tag" dir="auto">
            {tag}
          </a>
        </li>
      ))}
    </ul>
  );
}
