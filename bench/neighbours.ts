// How long other people wait while a 990,000-character post is worked on, or a large import runs.
import { setTimeout as sleep } from "node:timers/promises";
import { startBusySite } from "./load/busySite";
import { isSmall, percentile, residentMegabytes, target } from "./load/figures";
import { every, send, Timings } from "./load/requests";
import { prose, Typist } from "./load/typist";

const CHARACTERS = 990_000;
const IMPORTED_POSTS = isSmall ? 150 : 1000;
const TIMES = isSmall ? 1 : 3;
const READ_EVERY_MS = 10;
const WRITERS = 30;
const SAVE_EVERY_MS = 1000;

/** An export of WordPress, with posts of 1,500 words. */
function wordPressFile(): Blob {
  const item = (n: number) => `<item><title>Post ${n}</title><guid>https://old.example/?p=${n}</guid>
    <content:encoded><![CDATA[<p>${prose(1500, n).replaceAll("\n\n", "</p><p>")}</p>]]></content:encoded>
    <wp:post_id>${n}</wp:post_id><wp:post_date_gmt>2020-01-01 10:00:00</wp:post_date_gmt>
    <wp:post_name>post-${n}</wp:post_name><wp:status>publish</wp:status><wp:post_type>post</wp:post_type></item>`;
  const start = `<?xml version="1.0" encoding="UTF-8"?>
    <rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:wp="http://wordpress.org/export/1.2/">
    <channel><title>Old</title><link>https://old.example</link><wp:wxr_version>1.2</wp:wxr_version>`;
  return new Blob([start, ...Array.from({ length: IMPORTED_POSTS }, (_, n) => item(n + 1)), "</channel></rss>"]);
}

const busy = await startBusySite();
try {
  const [novelist, mover, typists] = [await busy.newWriter(), await busy.newWriter(), await busy.typists(WRITERS)];
  const book = await Typist.begin(novelist, Math.round((10_000 * CHARACTERS) / prose(10_000, 1).length));
  const headers = { cookie: novelist.cookieHeader };
  const file = wordPressFile();
  let url = "";

  /** Reads a cached post 100 times a second and autosaves 30 times, for as long as `work` takes. */
  async function beside(work: () => Promise<unknown>) {
    const [reads, saves] = [new Timings(), new Timings()];
    const reading: Promise<void>[] = [];
    const began = performance.now();
    let ended = Infinity;
    const goesOn = (due: number) => due < ended && performance.now() < ended;
    const [megabytes] = await Promise.all([
      work()
        .finally(() => (ended = performance.now()))
        .then(() => sleep(SAVE_EVERY_MS, busy.site.pid))
        .then(residentMegabytes),
      every(READ_EVERY_MS, goesOn, (due) => reading.push(reads.time(due, send(busy.post.url)))),
      ...typists.map((typist, n) =>
        every(SAVE_EVERY_MS, goesOn, (due) => saves.time(due, typist.save()), began + (n * SAVE_EVERY_MS) / WRITERS),
      ),
    ]);
    await Promise.all(reading);
    const [error] = [...reads.errors, ...saves.errors];
    if (error) throw new Error(error);
    const times = [...reads.times, ...saves.times];
    const waits = {
      "p50 ms": percentile(times, 0.5),
      "p99 ms": percentile(times, 0.99),
      "slowest ms": percentile(times, 1),
    };
    return { "took ms": Math.round(ended - began), requests: times.length, ...waits, "MB after": megabytes };
  }

  /** Publishing drops the book's pages from the cache, and an edit gives it something to publish. */
  async function publish(): Promise<void> {
    await book.save(true);
    ({ url } = await novelist.api("POST", `/api/posts/${book.id}/publish`, {
      base: book.version,
      disclosure: "replay",
    }));
  }

  async function importing(): Promise<void> {
    const body = new FormData();
    body.set("file", file, "old.xml");
    let status = await (await mover.fetch("/api/import", { method: "POST", body })).json();
    while (["checking", "importing"].includes(status.state))
      status = await sleep(500).then(() => mover.api("GET", "/api/import"));
    if (status.state !== "done") throw new Error(`The import ended as ${JSON.stringify(status)}.`);
  }

  const repeated = (work: () => Promise<unknown>) => async () => {
    for (let time = 0; time < TIMES; time++) await work();
  };
  const uncached = (address: () => string) =>
    repeated(async () => {
      await busy.site.sql(`UPDATE "Publication" SET "updatedAt" = now() WHERE "postId" = $1`, [book.id]);
      await send(address());
    });
  const works = {
    nothing: () => sleep(3000),
    publishing: repeated(publish),
    "its page": uncached(() => url),
    "its words.json": uncached(() => `${url}/words.json`),
    "its replay.json": uncached(() => `${url}/replay.json`),
    "its preview.png": uncached(() => `${url}/preview.png`),
    "its blog's feed": uncached(() => `${busy.site.url}/blog/rss/${novelist.blog.id}`),
    "its history": repeated(() => send(`${busy.site.url}/api/posts/${book.id}/history`, { headers })),
    [`importing ${IMPORTED_POSTS} posts`]: importing,
  };

  // A route's code is loaded when it is first asked for, which is no cost of the large post.
  for (const page of [busy.pages.feed, busy.post.url, `${busy.post.url}/words.json`, `${busy.post.url}/preview.png`])
    await send(page);
  await Promise.all(typists.map((typist) => typist.save()));
  const table: Record<string, Awaited<ReturnType<typeof beside>>> = {};
  for (const [name, work] of Object.entries(works)) table[name] = await beside(work);
  console.log(`Beside a post of ${book.text.length.toLocaleString("en")} characters:`);
  console.table(table);
  const worst = Math.max(...Object.values(table).map((row) => row["p99 ms"]));
  target(`the worst p99 is ${worst} ms, against 100.`, worst < 100);
} finally {
  await busy.stop();
}
