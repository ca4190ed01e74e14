// What a reader's browser downloads for a 1,500-word post with 20 comments, and whether the page moves as it loads.
import { gzipSync } from "node:zlib";
import { chromium } from "playwright";
import { browserOptions } from "@/e2e/support/browser";
import { startBusySite } from "./load/busySite";

const busy = await startBusySite();
const browser = await chromium.launch(await browserOptions());
try {
  const page = await browser.newPage();
  const loads: Promise<{ type: string; bytes: number }>[] = [];
  let outside = 0;
  page.on("request", (request) => (outside += Number(!request.url().startsWith(busy.site.url))));
  page.on("response", (response) => {
    loads.push(
      response.body().then((body) => ({ type: response.request().resourceType(), bytes: gzipSync(body).length })),
    );
  });
  await page.goto(busy.post.url, { waitUntil: "networkidle" });
  const shift = await page.evaluate(() => {
    const observer = new PerformanceObserver(console.log);
    observer.observe({ type: "layout-shift", buffered: true });
    return observer.takeRecords().reduce((sum, entry) => sum + Number(entry.toJSON().value), 0);
  });

  const kilobytes: Record<string, number> = {};
  for (const { type, bytes } of await Promise.all(loads)) kilobytes[type] = (kilobytes[type] ?? 0) + bytes / 1000;
  const targets: Record<string, number> = { document: 25, script: 150 };
  const rows = Object.entries(kilobytes).map(([type, size]) => [
    type,
    { "gzipped kB": Number(size.toFixed(1)), target: targets[type] ?? "" },
  ]);
  console.table(Object.fromEntries(rows));
  console.log(`Layout shift: ${shift}. Requests to other sites: ${outside}.`);
} finally {
  await browser.close();
  await busy.stop();
}
