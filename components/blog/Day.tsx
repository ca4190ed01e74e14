import type { Blog } from "@/lib/server/blogs/blogs";
import { formatDay } from "@/lib/calendar";

/** A date in a blog's time zone and language. */
export function Day({ date, blog, className }: { date: Date; blog: Blog; className?: string }) {
  return (
    <time className={className} dateTime={date.toISOString()} lang={blog.language} dir="auto">
      {formatDay(date, blog)}
    </time>
  );
}
