// The other tests count on the shared tab for the browser that they ask for, and for nothing of the test before.
import { expect, test } from "./support/test";

test.describe.configure({ mode: "serial" });

const stateOf = (page) =>
  page.evaluate(async () => ({
    width: innerWidth,
    isDark: matchMedia("(prefers-color-scheme: dark)").matches,
    isStill: matchMedia("(prefers-reduced-motion)").matches,
    left: [document.cookie, ...Object.keys(localStorage), ...Object.keys(sessionStorage), window.planted]
      .concat((await indexedDB.databases()).map(({ name }) => name))
      .filter(Boolean),
  }));

function store() {
  document.cookie = "a=1";
  localStorage.b = sessionStorage.c = 1;
  return new Promise((resolve) => indexedDB.open("d").addEventListener("success", () => resolve(null)));
}

let heard = 0;

const CLEAN = { width: 1280, isDark: false, isStill: false, left: [] };

test.describe("with other options", () => {
  test.use({ viewport: { width: 400, height: 400 }, colorScheme: "dark", reducedMotion: "reduce" });

  test("a test gets them, and leaves things behind", async ({ page }) => {
    await page.goto("/robots.txt");
    await page.evaluate(store);
    expect(await stateOf(page)).toEqual({ width: 400, isDark: true, isStill: true, left: ["a=1", "b", "c", "d"] });
    await page.route("**/*", (route) => route.abort());
    page.on("request", () => heard++);
  });
});

test("the next finds none of that, and changes the page for good", async ({ page }) => {
  await page.addInitScript(() => (window.planted = "script"));
  await page.goto("/robots.txt");
  expect(await stateOf(page)).toEqual({ ...CLEAN, left: ["script"] });
  expect(heard).toBe(0);
});

test("the next gets another page", async ({ page }) => {
  await page.goto("/robots.txt");
  expect(await stateOf(page)).toEqual(CLEAN);
});
