import type { ReactNode } from "react";
import { profilePath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import { formatMoment } from "@/lib/calendar";
import type { Comment } from "@/lib/server/comments/comments";
import { linkify } from "@/lib/linkify";
import "./comments.css";

interface CommentViewProps {
  comment: Comment;
  blog: Blog;
  /** Where its date leads. */
  href: string;
  /** Shown under the text. */
  children?: ReactNode;
}

export function CommentView({ comment, blog, href, children }: CommentViewProps) {
  const { id, author, createdAt, subject, text } = comment;
  return (
    <article id={`comment-${id}`} className="comment">
      <header>
        <bdi className="comment-author">
          {author.id === null ? author.name : <a href={profilePath(author.id)}>{author.name}</a>}
        </bdi>{" "}
        <a href={href}>
          <time dateTime={createdAt.toISOString()} dir="auto">
            {formatMoment(createdAt, blog)}
          </time>
        </a>
        {author.id === null && " · imported"}
      </header>
      {subject && <h3 dir="auto">{subject}</h3>}
      <p dir="auto">
        {linkify(text).map((piece, index) =>
          piece.href ? (
            <a key={index} href={piece.href} rel="nofollow ugc">
              {piece.text}
            </a>
          ) : (
            piece.text
          ),
        )}
      </p>
      {children}
    </article>
  );
}
