// Cache misses: 10,000 different 1,500-word posts, each asked for once, against the release.
import { startBareSite } from "./load/bareSite";
import { type BusySite, startBusySite } from "./load/busySite";
import { copyPost } from "./load/copies";
import { isSmall, residentMegabytes, round, target } from "./load/figures";
import { RELEASE, startRelease } from "./load/release";
import { flatOut, send } from "./load/requests";

const [POSTS, WARM_UP] = isSmall ? [600, 200] : [10_000, 200];
/** What is only compared with gets as far as it can in this long. */
const COMPARE_SECONDS = isSmall ? 8 : 30;

async function crawl(pid: number, urls: string[], seconds?: number) {
  const visit = () => send(urls.pop()!);
  await flatOut(pid, { count: WARM_UP }, visit);
  const { count, perSecond, cpuMs } = await flatOut(pid, { count: POSTS, seconds }, visit);
  return { pages: count, "pages/s": round(perSecond), "app CPU ms": round(cpuMs), MB: residentMegabytes(pid) };
}

async function crawlPosts({ site, posts, author, stop }: BusySite, seconds?: number) {
  try {
    const slugs = [];
    for (const { id } of posts) slugs.push(...(await copyPost(site, id, (POSTS + WARM_UP) / posts.length)));
    await site.sql("VACUUM ANALYZE");
    return await crawl(
      site.pid,
      slugs.map((slug) => `${author.blog.url}/${slug}`),
      seconds,
    );
  } finally {
    await stop();
  }
}

/** No page that goes through Next can be faster than this. */
async function crawlEmptyPages() {
  const bare = await startBareSite([1], "");
  const urls = Array.from({ length: POSTS + WARM_UP }, (_, n) => `${bare.url}/rendered/${n}`);
  return crawl(bare.pid, urls, COMPARE_SECONDS).finally(bare.stop);
}

const before = await crawlPosts(await startBusySite({}, startRelease), COMPARE_SECONDS);
const now = await crawlPosts(await startBusySite());
console.table({ [`release ${RELEASE}`]: before, now, "Next.js alone, a page of one line": await crawlEmptyPages() });
const ratio = round(now["pages/s"] / before["pages/s"], 2);
target(`${ratio} times the release's rate, against at least 5.`, ratio >= 5);
