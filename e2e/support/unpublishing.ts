// Publishes and unpublishes a post over and over, while readers look for it on every process.
import { setTimeout as sleep } from "node:timers/promises";
import type { Person } from "./person";

/** The post must hold this word. */
export const SECRET = "Swordfish";
/** The process that took the request knows at once. docs/architecture.md gives the others this long. */
const OTHERS_KNOW_MS = 200;
const LOOKS = 3;
const LOOK_EVERY_MS = 100;

/** Counts the answers that came while the post was hidden, those of them that showed it, and those that rightly did. */
export async function keepUnpublishing(
  writer: Person,
  { id, version, url }: Awaited<ReturnType<Person["publish"]>>,
  origins: string[],
  goesOn: () => boolean,
) {
  const paths = [url, writer.blog.url, `/blog/rss/${writer.blog.id}`].map((page) => new URL(page, url).pathname);
  const reads = { whileHidden: 0, leaks: 0, whileShown: 0 };
  let turn = 0;

  /** Asks one process after the other until one says that it is done, and gives that one. */
  async function change(act: "publish" | "unpublish"): Promise<string> {
    for (let tries = 0; tries < 2000; tries++) {
      const origin = origins[turn++ % origins.length]!;
      const response = await writer
        .send("POST", `${origin}/api/posts/${id}/${act}`, { base: version })
        .catch(() => null);
      if (response?.ok) return origin;
      await sleep(50);
    }
    throw new Error(`No process would ${act} the post.`);
  }

  /** For each page that answered, whether it showed the post. */
  async function look(among: string[]): Promise<boolean[]> {
    const read = (address: string) => fetch(address).then(async (page) => [(await page.text()).includes(SECRET)]);
    const answers = among.flatMap((origin) => paths.map((path) => read(origin + path).catch(() => [])));
    return (await Promise.all(answers)).flat();
  }

  async function expectHidden(among: string[]): Promise<void> {
    const answers = await look(among);
    reads.whileHidden += answers.length;
    reads.leaks += answers.filter(Boolean).length;
  }

  do {
    reads.whileShown += (await look(origins)).filter(Boolean).length;
    const origin = await change("unpublish");
    await Promise.all([expectHidden([origin]), sleep(OTHERS_KNOW_MS)]);
    for (let looks = 0; looks < LOOKS; looks++) await Promise.all([expectHidden(origins), sleep(LOOK_EVERY_MS)]);
    // The other process unpublishes next time.
    turn++;
    await change("publish");
  } while (goesOn());
  return reads;
}
