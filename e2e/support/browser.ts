import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright";

/** The headless shell comes first: it has no window to draw, and so is much quicker. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The Chromium named by CHROMIUM_PATH, or one that is installed, or else the one inside an npm package. */
async function findChromium() {
  const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, MAC_CHROME, chromium.executablePath()].find((path) => existsSync(path));
  return process.env.CHROMIUM_PATH || installed || (await import("@sparticuz/chromium")).default.executablePath();
}

export async function browserOptions() {
  return { executablePath: await findChromium(), args: ["--disable-gpu", "--disable-quic"] };
}
