// From a key to the end of its frame, in the editor with its preview open and in a bare CodeMirror.
import { setTimeout as sleep } from "node:timers/promises";
import { buildSync } from "esbuild";
import { chromium, type Page } from "playwright";
import { packageRoot } from "@/lib/server/packageRoot";
import { browserOptions } from "@/e2e/support/browser";
import { startBusySite } from "./load/busySite";
import { isSmall } from "./load/figures";
import { prose, Typist } from "./load/typist";

const KEYS = isSmall ? 40 : 300;
const KEY_EVERY_MS = 90;

const BARE_EDITOR = `
  import { EditorView } from "@codemirror/view";
  document.body.style.cssText = "width: 39rem; font: 20px serif";
  const prose = EditorView.theme({ ".cm-scroller": { font: "20px/1.65 serif" } });
  window.openText = (doc) => void new EditorView({ doc, parent: document.body, extensions: [EditorView.lineWrapping, prose] });`;

/** A task that is posted from the first animation frame after the text changed runs once that frame is painted. */
const STOPWATCH = `
  window.latencies = [];
  let pressedAt;
  addEventListener("keydown", (event) => (pressedAt = event.timeStamp), true);
  addEventListener("input", () => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    const from = pressedAt;
    port1.onmessage = () => latencies.push(performance.now() - from);
    port2.postMessage(0);
  }), true);`;

async function measure(page: Page): Promise<{ p50: number; p95: number }> {
  await page.locator(".cm-content").press("Control+End");
  for (let line = 0; line < 20; line++) await page.keyboard.press("ArrowUp");
  await sleep(5000);
  await page.evaluate(STOPWATCH);
  await page.keyboard.type(prose(KEYS, 1).replaceAll("\n", "").slice(0, KEYS), { delay: KEY_EVERY_MS });
  const times = (await page.evaluate<number[]>("latencies")).sort((a, b) => a - b);
  if (times.length < KEYS - 1) throw new Error(`Only ${times.length} of ${KEYS} keys were timed.`);
  await page.close();
  const at = (share: number) => Number(times[Math.floor(times.length * share)]!.toFixed(1));
  return { p50: at(0.5), p95: at(0.95) };
}

const bundle = buildSync({
  stdin: { contents: BARE_EDITOR, resolveDir: packageRoot },
  bundle: true,
  minify: true,
  write: false,
});
const busy = await startBusySite();
const browser = await chromium.launch(await browserOptions());
try {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  await context.addCookies([...busy.author.cookies].map(([name, value]) => ({ name, value, url: busy.site.url })));
  await context.addInitScript(`if (location.origin !== "null") localStorage["senescribe-preview"] = "on"`);
  const table: Record<string, object> = {};
  for (const words of [10_000, 100_000]) {
    const typist = await Typist.begin(busy.author, words);

    const editor = await context.newPage();
    await editor.goto(`${busy.site.url}/write/${typist.id}`);
    await editor.locator(".preview .prose p").first().waitFor();
    const ours = await measure(editor);

    const plain = await context.newPage();
    await plain.addScriptTag({ content: bundle.outputFiles[0]!.text });
    await plain.evaluate(`openText(${JSON.stringify(typist.text)})`);
    const bare = await measure(plain);
    const ratio = Number((ours.p95 / bare.p95).toFixed(2));
    table[`${words.toLocaleString("en")} words`] = {
      "p50 ms": ours.p50,
      "p95 ms": ours.p95,
      "bare p50": bare.p50,
      "bare p95": bare.p95,
      ratio,
    };
  }
  console.table(table);
  console.log("Targets: a p95 under 16 ms at 10,000 words, and a ratio of at most 2 at 100,000.");
} finally {
  await browser.close();
  await busy.stop();
}
