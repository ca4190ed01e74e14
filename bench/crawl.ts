// Cache misses: 10,000 different 1,500-word posts, each asked for once, against the release.
import { type BusySite, startBusySite } from "./load/busySite";
import { copyPost } from "./load/copies";
import { isSmall, residentMegabytes, round, target } from "./load/figures";
import { RELEASE, startRelease } from "./load/release";
import { flatOut, send } from "./load/requests";

const [POSTS, WARM_UP] = isSmall ? [600, 200] : [10_000, 200];
/** The release would take minutes over all of them, so it gets as far as it can in this long. */
const RELEASE_SECONDS = isSmall ? 8 : 30;

async function crawl(busy: BusySite, seconds?: number) {
  const { site, posts, author } = busy;
  try {
    const slugs = [];
    for (const { id } of posts) slugs.push(...(await copyPost(site, id, (POSTS + WARM_UP) / posts.length)));
    await site.sql("VACUUM ANALYZE");
    const urls = slugs.map((slug) => `${author.blog.url}/${slug}`);
    const visit = () => send(urls.pop()!);
    await flatOut(site.pid, { count: WARM_UP }, visit);
    const { count, perSecond, cpuMs } = await flatOut(site.pid, { count: POSTS, seconds }, visit);
    return { posts: count, "pages/s": round(perSecond), "app CPU ms": round(cpuMs), MB: residentMegabytes(site.pid) };
  } finally {
    await busy.stop();
  }
}

const before = await crawl(await startBusySite({}, startRelease), RELEASE_SECONDS);
const now = await crawl(await startBusySite());
console.table({ [RELEASE]: before, now });
const ratio = round(now["pages/s"] / before["pages/s"], 2);
target(`${ratio} times the release's rate, against at least 5.`, ratio >= 5);
