import type { Rendering } from "@/lib/server/http/rendering";
import type { Address } from "./address";

/**
 * The page at an address, asked for with only the query parameters that it uses. It starts with none, and adds those
 * that the page looked for until it wants no more. For `/search?fbclid=x&q=sea` it gets `/search`, which looked for
 * `q`, and then `/search?q=sea`. So no page is ever given a parameter that is not in its cache key.
 */
export async function getWithUsedQuery<Page extends { rendering: Rendering }>(
  { path, search }: Address,
  get: (url: string) => Promise<Page>,
): Promise<Page> {
  let page = await get(path);
  let unused = [...new URLSearchParams(search)];
  const used = new URLSearchParams();
  for (;;) {
    const { parameters, readsWholeQuery } = page.rendering;
    const isWanted = ([name]: [string, string]) => readsWholeQuery || parameters.has(name);
    const wanted = unused.filter(isWanted);
    if (wanted.length === 0) return page;
    unused = unused.filter((parameter) => !isWanted(parameter));
    for (const [name, value] of wanted) used.append(name, value);
    page = await get(`${path}?${used}`);
  }
}
