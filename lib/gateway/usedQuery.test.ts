import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { newRendering, readQuery, recordRendering } from "@/lib/server/http/rendering";
import { readAddress } from "./address";
import { isPublicPath } from "./publicPaths";
import { getWithUsedQuery } from "./usedQuery";

/** The addresses at which `page` is rendered for one request. */
async function renderedAt(target, page) {
  const urls = [];
  await getWithUsedQuery(readAddress(target), async (url) => {
    urls.push(url);
    const rendering = newRendering();
    const query = Object.fromEntries(new URLSearchParams(readAddress(url).search));
    await recordRendering(rendering, async () => page(await readQuery(query)));
    return { rendering };
  });
  return urls;
}

const search = (query) => query.q && query.page;

test("a page is given only the parameters that it looks for, even where it looks for one because of another", async () => {
  expect(await renderedAt("/s?fbclid=1&page=2&then=3", search)).toEqual(["/s"]);
  expect(await renderedAt("/s?page=2&lens=x&q=a+b", search)).toEqual(["/s", "/s?q=a+b", "/s?q=a+b&page=2"]);
  expect(await renderedAt("/s?q=a&x&q=b", (query) => "q" in query)).toEqual(["/s", "/s?q=a&q=b"]);
});

test("a page that goes through its whole query is given all of it", async () => {
  expect(await renderedAt("/s?a=1&b=2", (query) => ({ ...query }))).toEqual(["/s", "/s?a=1&b=2"]);
});

test("public pages read their query through readQuery, or they would never be given it", () => {
  const files = readdirSync("app", { recursive: true }).filter((file) => /(page\.tsx|route\.ts)$/.test(file));
  const pathOf = (file) => `/${file.replace(/\(\w+\)\/|\/?(page\.tsx|route\.ts)$/g, "")}`;
  const shared = files.filter((file) => isPublicPath(pathOf(file)));
  expect(shared).toContain("page.tsx");
  const readsDirectly = /await (\w+\.)?searchParams|searchParams\.(get|has)/;
  expect(shared.filter((file) => readsDirectly.test(readFileSync(`app/${file}`, "utf8")))).toEqual([]);
});
