// How often a page is rendered: for a crowd on a cold page, and after a comment.
// While the table of publications is locked, each rendering shows as a waiting query, and only cached pages answer.
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { comment } from "@/e2e/support/actions";
import { startBusySite } from "./load/busySite";
import { target } from "./load/figures";
import { send } from "./load/requests";

const CROWD = 500;
const ARRIVAL_MS = 3000;

const busy = await startBusySite();
const locker = new pg.Client(busy.site.databaseUrl);

/** Asks for the addresses while no page can be rendered. Says which were answered, and how many queries waited. */
async function whileLocked(urls: string[]) {
  await locker.query(`BEGIN; LOCK "Publication"`);
  const answered = new Set<string>();
  const answers = Promise.all(urls.map((url) => send(url).then(() => answered.add(url))));
  await sleep(ARRIVAL_MS);
  const { rowCount: queries } = await locker.query("SELECT FROM pg_locks WHERE NOT granted");
  const cached = new Set(answered);
  await locker.query("COMMIT");
  await answers;
  return { cached, queries: queries! };
}

try {
  await locker.connect();
  const { url } = busy.post;
  await send(url);
  await busy.emptyCache();
  const one = await whileLocked([url]);
  await busy.emptyCache();
  const crowd = await whileLocked(Array.from({ length: CROWD }, (_, n) => (n % 2 ? url : `${url}?fbclid=${n}`)));
  const renderings = crowd.queries / one.queries;
  target(
    `${CROWD} visitors to a cold page, half with a ?fbclid of their own: ${renderings} rendering.`,
    renderings === 1,
  );

  const pages = [...busy.posts.map((post) => post.url), busy.pages["blog page"], busy.pages.feed, busy.site.url];
  for (const page of pages) await send(page);
  const { refusal } = await comment(busy.author, busy.post, "A new comment.");
  if (refusal) throw new Error(refusal);
  const { cached } = await whileLocked(pages);
  const dropped = pages.filter((page) => !cached.has(page));
  target(
    `a comment drops ${dropped.length} of ${pages.length} cached pages: ${dropped.join(", ")}`,
    dropped.join() === url,
  );
} finally {
  await locker.end();
  await busy.stop();
}
