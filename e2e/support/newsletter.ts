import { Person } from "./person";
import type { Site } from "./site";

export const addresses = (count: number) => Array.from({ length: count }, (_, n) => `reader${n}@example.test`);

export async function importList(writer: Person, list: string[]): Promise<void> {
  const response = await writer.fetch("/api/subscribers", { method: "POST", body: list.join("\n") });
  if (!response.ok) throw new Error(`The import answered ${response.status}: ${await response.text()}`);
}

/** The webmaster of a new site, with a blog and these subscribers. */
export async function webmasterWithList(site: Site, list: string[]): Promise<Person> {
  const webmaster = new Person(site.url);
  await webmaster.fetch(site.webmasterLink()!);
  await webmaster.api("PUT", "/api/me", { name: "Webmaster", email: "webmaster@example.test" });
  await importList(await webmaster.openBlog("Letters"), list);
  return webmaster;
}
