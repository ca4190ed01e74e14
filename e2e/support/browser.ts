import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright";

/** The headless shell comes first: it has no window to draw, and so is much quicker. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const OFF_FOR_PLAYWRIGHT = "PaintHolding,AvoidUnnecessaryBeforeUnloadCheckSync,AvoidCorsURLLoaderRestartOnRedirect";

/** The Chromium named by CHROMIUM_PATH, or one that is installed. */
function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, MAC_CHROME, chromium.executablePath()].find((path) => existsSync(path));
  const path = process.env.CHROMIUM_PATH || installed;
  if (!path)
    throw new Error("The browser tests need Chromium. Install it (apt install chromium), or set CHROMIUM_PATH.");
  return path;
}

export async function browserOptions() {
  return { executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] };
}

/** For pages that live a second or two. The flags change how long Chromium takes, and nothing that a page can see. */
export async function quickBrowserOptions() {
  const { executablePath, args } = await browserOptions();
  // Optimising a script early, or collecting its garbage, does not pay in that time.
  args.push("--js-flags=--no-maglev --no-flush-bytecode --min-semi-space-size=32 --initial-old-space-size=512");
  // RenderDocument makes a new frame and compositor for each page. The flag replaces Playwright's list of features, so
  // it repeats those that the headless shell has. A whole Chromium has more, and keeps the list.
  if (executablePath.includes("headless")) args.push(`--disable-features=RenderDocument,${OFF_FOR_PLAYWRIGHT}`);
  return { executablePath, args };
}
