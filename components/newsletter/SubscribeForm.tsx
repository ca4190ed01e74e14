import { PATHS } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import { newsletterState } from "@/lib/server/blogs/newsletter";
import { WORDS } from "@/lib/server/newsletter/words";
import "./subscribe.css";

interface Props {
  blog: Blog;
  refused?: { message: string; email?: string };
}

/** The same for every visitor, with no script. It is nothing where the blog has no newsletter. One to a page. */
export async function SubscribeForm({ blog, refused }: Props) {
  if ((await newsletterState(blog.id)) !== "on") return null;
  return (
    <form className="subscribe" method="post" action={PATHS.subscriptions}>
      {refused && (
        <p className="notice notice-error" role="alert">
          {refused.message}
        </p>
      )}
      <input type="hidden" name="blog" value={blog.id} />
      <label htmlFor="subscribe:email">{WORDS.formLabel}</label>
      <input
        id="subscribe:email"
        className="input"
        type="email"
        name="email"
        required
        autoComplete="email"
        placeholder="you@example.com"
        dir="ltr"
        defaultValue={refused?.email}
      />
      <button className="button">{WORDS.subscribe}</button>
      <p className="quiet">{WORDS.formHint}</p>
    </form>
  );
}
