import { randomUUID } from "node:crypto";
import { startOpenIdProvider } from "@/e2e/providers/openid";
import { Person } from "@/e2e/support/person";
import { startSite } from "@/e2e/support/site";
import { prose, Typist } from "./typist";

const POST_WORDS = 1500;
const COMMENTS = 20;
const POSTS_ON_BLOG = 10;

export type BusySite = Awaited<ReturnType<typeof startBusySite>>;

/** The production build, with a blog of ten 1,500-word posts whose newest has 20 comments. */
export async function startBusySite(settings: Record<string, string> = {}) {
  const site = await startSite(settings);
  const provider = await startOpenIdProvider();
  const newWriter = async () =>
    (await new Person(site.url).signIn(provider.identity(randomUUID()), "A Writer")).openBlog("Notes");

  // Edits may be no older than their post, so posts are made to look begun a day ago.
  await site.sql(`CREATE FUNCTION backdate() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN NEW."createdAt" := now() - interval ''1 day''; RETURN NEW; END';
    CREATE TRIGGER backdate BEFORE INSERT ON "Post" FOR EACH ROW EXECUTE FUNCTION backdate()`);

  const author = await newWriter();
  const post = { id: 0, url: "" };
  for (let n = 0; n < POSTS_ON_BLOG; n++) {
    const typist = await Typist.begin(author, POST_WORDS);
    // Revisions all through the text, as in a post that was worked on.
    for (let save = 0; save < 100; save++) await author.api("POST", typist.path, JSON.parse(typist.nextSave(true)));
    const { url } = await author.api("POST", `/api/posts/${typist.id}/publish`, { base: typist.version });
    Object.assign(post, { id: typist.id, url });
  }
  for (let n = 0; n < COMMENTS; n++) {
    const values = [post.id, (await newWriter()).id, prose(40, n)];
    await site.sql(`INSERT INTO "Comment" ("postId", "authorId", key, text) VALUES ($1, $2, 'key', $3)`, values);
  }

  return {
    site,
    author,
    post,
    newWriter,
    pages: { post: post.url, "blog page": author.blog.url, feed: `${site.url}/blog/rss/${author.blog.id}` },
    async typists(count: number): Promise<Typist[]> {
      const typists = [];
      while (typists.length < count) typists.push(await Typist.begin(await newWriter(), POST_WORDS));
      return typists;
    },
    stop: () => Promise.all([site.remove(), provider.close()]),
  };
}
