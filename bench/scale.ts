// Uncached lists with 100,000 posts against 10,000.
import { parseQuery } from "@/lib/search/query";
import { DERIVED_VERSION } from "@/lib/server/posts/derived";
import { type BusySite, startBusySite } from "./load/busySite";
import { isSmall, median } from "./load/figures";

const [FEW, MANY] = isSmall ? [10_000, 20_000] : [10_000, 100_000];
const BLOGS = 200;
const FRIENDS = 50;
const REQUESTS = isSmall ? 3 : 41;

const pairNumber = (words: string) => parseQuery(`"${words}"`).pairs[0]![0]!;

/**
 * Copies one real post many times. A tenth go to the author's blog, and word k of 2,000 is in about one post in k.
 * One post in 700 says "red fox", and the rest "fox red".
 */
async function fill({ site, author, post }: BusySite, count: number): Promise<void> {
  await site.sql(`
    INSERT INTO "User" (id, name) SELECT 1000 + n, 'Writer ' || n FROM generate_series(1, ${BLOGS}) n;
    INSERT INTO "Blog" (id, "ownerId", slug, title) SELECT id, id, 'blog-' || id, name FROM "User" WHERE id BETWEEN 1001 AND ${1000 + BLOGS};
    INSERT INTO "Friendship" ("userId", "friendId") SELECT ${author.id}, 1000 + n FROM generate_series(1, ${FRIENDS}) n;
    INSERT INTO "Post" (id, "blogId", guid, slug, "datedAt")
      SELECT 1000 + n, CASE WHEN n % 10 = 0 THEN ${author.blog.id} ELSE 1001 + n / 10 % ${BLOGS} END, gen_random_uuid(),
        'post-' || n, timestamptz '2010-01-01' + interval '3650 days' * n / ${count}
      FROM generate_series(1, ${count}) n;
    INSERT INTO "Publication" ("postId", "blogId", "draftVersion", title, text, ages, disclosure, excerpt, glance, "publishedAt", "updatedAt")
      SELECT p.id, p."blogId", 1, p.slug, left(text, 1000), '', 'ages', excerpt, glance, p."datedAt", p."datedAt"
      FROM "Post" p, "Publication" WHERE p.id BETWEEN 1001 AND ${1000 + count} AND "postId" = ${post.id};
    INSERT INTO "SearchEntry" ("postId", "blogId", "publishedAt", format, terms, pairs, sequence, prose)
      SELECT "postId", "blogId", "publishedAt", ${DERIVED_VERSION}, words,
        ARRAY[CASE WHEN rare THEN ${pairNumber("red fox")} ELSE ${pairNumber("fox red")} END, "postId"],
        ' ' || array_to_string(words, ' ') || ' |', array_to_string(words, ' ')
      FROM "Publication", LATERAL (SELECT "postId" % 700 = 0 AS rare) phrase, LATERAL (
        SELECT ARRAY(SELECT DISTINCT 'word' || floor(2000 ^ random()) FROM generate_series(1, 20 + "postId" % 2))
          || ('only' || "postId") || CASE WHEN rare THEN ARRAY['red', 'fox'] ELSE ARRAY['fox', 'red'] END AS words OFFSET 0
      ) text WHERE "postId" > 1000`);
  await site.sql("VACUUM ANALYZE");
}

/** Nine tenths of the way to the oldest post. */
const DEEP = `before=${Date.UTC(2011, 0)}_1`;

const pagesOf = ({ author }: BusySite) => ({
  blog: author.blog.url,
  "blog, deep": `${author.blog.url}?${DEEP}`,
  friends: "/friends",
  "friends, deep": `/friends?${DEEP}`,
  "search, a common word": "/search?q=word1",
  "search, a common word, deep": `/search?q=word1&${DEEP}`,
  "search, two words": "/search?q=word5+word9",
  "search, an uncommon word": "/search?q=word100",
  "search, an uncommon word, deep": `/search?q=word100&${DEEP}`,
  "search, a rare word": "/search?q=word700",
  "search, a word of one post": "/search?q=only5000",
  "search, a common phrase": '/search?q="fox+red"',
  "search, a rare phrase of common words": '/search?q="red+fox"',
  "search in one blog": `${author.blog.url}/search?q=word9`,
});

async function time({ author, emptyCache }: BusySite, address: string): Promise<number> {
  await emptyCache();
  const began = performance.now();
  const html = await (await author.fetch(address)).text();
  if (!html.includes("post-entry")) throw new Error(`${address} lists no post.`);
  return performance.now() - began;
}

const [small, large] = [await startBusySite(), await startBusySite()];
try {
  await fill(small, FEW);
  await fill(large, MANY);
  const table: Record<string, object> = {};
  for (const name of Object.keys(pagesOf(small)) as (keyof ReturnType<typeof pagesOf>)[]) {
    const [few, many]: [number[], number[]] = [[], []];
    for (let request = 0; request < REQUESTS; request++) {
      few.push(await time(small, pagesOf(small)[name]));
      many.push(await time(large, pagesOf(large)[name]));
    }
    const figures = {
      [`${FEW.toLocaleString("en")} posts, ms`]: median(few),
      [`${MANY.toLocaleString("en")} posts, ms`]: median(many),
      ratio: median(many) / median(few),
    };
    table[name] = Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, Number(value.toFixed(1))]));
  }
  console.table(table);
  console.log("The target is a ratio of at most 2.");
} finally {
  await Promise.all([small.stop(), large.stop()]);
}
