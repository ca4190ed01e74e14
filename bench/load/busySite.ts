import { randomUUID } from "node:crypto";
import { startOpenIdProvider } from "@/e2e/providers/openid";
import { Person } from "@/e2e/support/person";
import { type Site, startSite } from "@/e2e/support/site";
import { copyWriter } from "./copies";
import { prose, Typist } from "./typist";

const POST_WORDS = 1500;
const REVISIONS = 100;
const COMMENTS = 20;
const POSTS_ON_BLOG = 10;

type Start = (settings: Record<string, string>) => Promise<Site>;

export type BusySite = Awaited<ReturnType<typeof startBusySite>>;

/** The production build, with a blog of ten 1,500-word posts whose newest has 20 comments. */
export async function startBusySite(settings: Record<string, string> = {}, start: Start = startSite) {
  const site = await start(settings);
  const provider = await startOpenIdProvider();
  const newWriter = async () =>
    (await new Person(site.url).signIn(provider.identity(randomUUID()), "A Writer")).openBlog("Notes");

  // Edits may be no older than their post, so posts are made to look begun a day ago.
  await site.sql(`CREATE FUNCTION backdate() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN NEW."createdAt" := now() - interval ''1 day''; RETURN NEW; END';
    CREATE TRIGGER backdate BEFORE INSERT ON "Post" FOR EACH ROW EXECUTE FUNCTION backdate()`);

  const author = await newWriter();
  const posts: { id: number; url: string }[] = [];
  while (posts.length < POSTS_ON_BLOG) {
    const typist = await Typist.begin(author, POST_WORDS);
    // Revisions all through the text, as in a post that was worked on.
    await typist.save(true, REVISIONS);
    const { url } = await author.api("POST", `/api/posts/${typist.id}/publish`, { base: typist.version });
    posts.push({ id: typist.id, url });
  }
  const post = posts.at(-1)!;

  /** Writers who each have a draft of so many words open. */
  async function typists(count: number, words = POST_WORDS): Promise<Typist[]> {
    const original = await Typist.begin(await newWriter(), words);
    const people = await copyWriter(site, original.person, original.id, count);
    return people.map((person) => new Typist(person, person.id, original.version, original.text));
  }

  for (const [n, { person }] of (await typists(COMMENTS, 1)).entries()) {
    const values = [post.id, person.id, prose(40, n)];
    await site.sql(`INSERT INTO "Comment" ("postId", "authorId", key, text) VALUES ($1, $2, 'key', $3)`, values);
  }

  return {
    site,
    author,
    post,
    posts,
    newWriter,
    pages: { post: post.url, "blog page": author.blog.url, feed: `${site.url}/blog/rss/${author.blog.id}` },
    typists,
    /** Announces a change to every blog, as the database's triggers do. */
    emptyCache: () => site.sql("NOTIFY public_change"),
    stop: () => Promise.all([site.remove(), provider.close()]),
  };
}
