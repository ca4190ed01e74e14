import { notFound } from "next/navigation";
import { translator } from "@/lib/language";
import { searchPath } from "@/lib/paths";
import type { Blog } from "@/lib/server/blogs/blogs";
import { SITE_PAGE_SIZE } from "@/lib/server/posts/lists";
import { type PageQuery, readPage } from "@/lib/server/posts/paging";
import { matchingPassages } from "@/lib/server/search/passages";
import { matchingPosts, MAX_QUERY_LENGTH } from "@/lib/server/search/search";
import { PostList } from "./PostList";

export interface SearchQuery extends PageQuery {
  q?: string | string[];
}

interface SearchProps {
  query: SearchQuery;
  /** The blog to search, or without one the whole site. */
  blog?: Blog;
  language: string;
}

/** The search form, and what it found. */
export function Search({ query, blog, language }: SearchProps) {
  const words = [query.q].flat().join(" ").trim();
  const t = translator(language);
  const label = t(blog ? "blog.searching.blog" : "blog.searching.site");
  return (
    <>
      <h1>{label}</h1>
      <form className="search-form" role="search" action={searchPath(blog)}>
        <input
          className="input"
          type="search"
          name="q"
          defaultValue={words}
          aria-label={label}
          dir="auto"
          autoFocus={!words}
        />
        <button className="button">{t("blog.search")}</button>
      </form>
      {words.length > MAX_QUERY_LENGTH ? (
        <p className="notice notice-error" role="alert">
          {t("blog.searching.tooLong", { limit: MAX_QUERY_LENGTH })}
        </p>
      ) : (
        words && <Results words={words} query={query} blog={blog} language={language} />
      )}
    </>
  );
}

async function Results({ words, query, blog, language }: SearchProps & { words: string }) {
  const page = (await readPage(matchingPosts(words, blog), blog?.postsPerPage ?? SITE_PAGE_SIZE, query)) ?? notFound();
  const passages = await matchingPassages(page.posts, words);
  const t = translator(language);
  const empty = (
    <>
      {t.rich("blog.searching.nothing", { words: () => <q dir="auto">{words}</q> })}{" "}
      {blog && !blog.isHome && <a href={searchPath(undefined, words)}>{t("blog.searching.site")}</a>}
    </>
  );
  return (
    <PostList
      page={page}
      path={searchPath(blog, words)}
      language={language}
      withBlogs={!blog}
      empty={empty}
      passages={passages}
    />
  );
}
