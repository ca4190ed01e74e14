import { notFound } from "next/navigation";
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
}

/** The search form, and what it found. */
export function Search({ query, blog }: SearchProps) {
  const words = [query.q].flat().join(" ").trim();
  const label = blog ? "Search this blog" : "Search every blog";
  return (
    <>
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
        <button className="button">Search</button>
      </form>
      {words.length > MAX_QUERY_LENGTH ? (
        <p className="notice notice-error" role="alert">
          The search is longer than the limit of {MAX_QUERY_LENGTH} characters.
        </p>
      ) : (
        words && <Results words={words} query={query} blog={blog} />
      )}
    </>
  );
}

async function Results({ words, query, blog }: SearchProps & { words: string }) {
  const page = (await readPage(matchingPosts(words, blog), blog?.postsPerPage ?? SITE_PAGE_SIZE, query)) ?? notFound();
  const passages = await matchingPassages(page.posts, words);
  const empty = (
    <>
      No post has <q dir="auto">{words}</q>. Try fewer words, each spelt in full
      {blog && (
        <>
          , or <a href={searchPath(undefined, words)}>search every blog</a>
        </>
      )}
      .
    </>
  );
  return <PostList page={page} path={searchPath(blog, words)} withBlogs={!blog} empty={empty} passages={passages} />;
}
