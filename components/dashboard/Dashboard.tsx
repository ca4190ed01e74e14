import type { ReactNode } from "react";
import type { Blog } from "@/lib/blogs/blogs";
import { IdentityReminder } from "../account/IdentityReminder";

interface DashboardProps {
  blog: Blog;
  current: "posts" | "comments";
  unread: number;
  children: ReactNode;
}

export function Dashboard({ blog, current, unread, children }: DashboardProps) {
  return (
    <div className="page">
      <h1 dir="auto">{blog.title}</h1>
      <IdentityReminder userId={blog.owner.id} />
      <nav className="tabs" aria-label="Dashboard">
        <a href="/dashboard" aria-current={current === "posts" ? "page" : undefined}>
          Posts
        </a>
        <a href="/dashboard/comments" aria-current={current === "comments" ? "page" : undefined}>
          Comments{unread > 0 && <b> ({unread.toLocaleString("en")} new)</b>}
        </a>
        <a href={blog.path}>View blog</a>
        <a href="/write?another">Start another post</a>
      </nav>
      {children}
    </div>
  );
}
