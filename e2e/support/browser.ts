import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright";

/** The headless shell comes first: it has no window to draw, and so is much quicker. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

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
