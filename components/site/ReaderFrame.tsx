import type { ReactNode } from "react";
import { directionOf, translator } from "@/lib/language";
import type { Blog } from "@/lib/server/blogs/blogs";
import { SiteFooter } from "./SiteFooter";
import { SiteHeader } from "./SiteHeader";

interface Props {
  /** Null for the home blog, or on a site that has none, the site. */
  blog: Blog | null;
  children: ReactNode;
}

/** The document around a page for readers. It is the same for everyone. */
export function ReaderFrame({ blog, children }: Props) {
  const language = blog?.language ?? "en";
  return (
    <html lang={language} dir={directionOf(language)}>
      <body>
        <a className="skip-link" href="#content">
          {translator(language)("blog.skip")}
        </a>
        <SiteHeader user={null} />
        <main id="content">{children}</main>
        <SiteFooter />
      </body>
    </html>
  );
}
