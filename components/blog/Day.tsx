import type { Blog } from "@/lib/server/blogs/blogs";
import { formatDay } from "@/lib/calendar";

/** A date in a blog's time zone and language. */
export function Day({ date, blog }: { date: Date; blog: Blog }) {
  return (
    <time dateTime={date.toISOString()} lang={blog.language} dir="auto">
      {formatDay(date, blog)}
    </time>
  );
}
