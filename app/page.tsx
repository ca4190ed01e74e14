import type { Metadata } from "next";
import { notFound } from "next/navigation";
import { FeedLinks } from "@/components/blog/FeedLinks";
import { alternates } from "@/components/blog/metadata";
import { PostList } from "@/components/blog/PostList";
import { Introduction, TAGLINE } from "@/components/front/Introduction";
import { SiteFrame } from "@/components/site/SiteFrame";
import { PATHS } from "@/lib/paths";
import { SITE_PAGE_SIZE, sitePosts } from "@/lib/server/posts/lists";
import { type PageQuery, readPage } from "@/lib/server/posts/paging";
import { readQuery } from "@/lib/server/http/rendering";

interface Props {
  searchParams: Promise<PageQuery>;
}

export async function generateMetadata({ searchParams }: Props): Promise<Metadata> {
  return { description: TAGLINE, alternates: alternates(PATHS.front, undefined, await readQuery(searchParams)) };
}

export default async function FrontPage({ searchParams }: Props) {
  const page = (await readPage(sitePosts, SITE_PAGE_SIZE, await readQuery(searchParams))) ?? notFound();
  return (
    <SiteFrame>
      <div className="page">
        {page.newer ? <h1 className="visually-hidden">Senescribe</h1> : <Introduction />}
        <h2 className="list-title">{page.newer ? "Older posts" : "Recent posts"}</h2>
        <PostList page={page} path={PATHS.front} withBlogs headings="h3" empty="Nothing has been published here yet." />
        <FeedLinks />
      </div>
    </SiteFrame>
  );
}
