import { randomUUID } from "node:crypto";
import type { BrowserContext } from "playwright/test";
import { startOpenIdProvider } from "../providers/openid";
import { addBlog, addPerson } from "./accounts";
import { emptySite } from "./emptySite";
import { test as base } from "./sharedBrowser";
import { type MailServer, startMailServer } from "./mailServer";
import { Person } from "./person";
import { type Site, startSite } from "./site";

export { expect } from "playwright/test";

/** Makes a browser signed in as a person. */
export const actAs = (context: BrowserContext, person: Person) =>
  context.addCookies([...person.cookies].map(([name, value]) => ({ name, value, url: person.siteUrl })));

interface PerWorker {
  /** One site that the tests share, so each makes people and posts of its own. */
  site: Site;
  /** Where the shared site sends its mail. */
  mail: MailServer;
  provider: Awaited<ReturnType<typeof startOpenIdProvider>>;
}

interface PerTest {
  /** A new account with a profile and no blog. `on` another site than the shared one, it is made by signing in. */
  newPerson(name?: string, on?: { url: string }): Promise<Person>;
  /** A new account with a blog. `page` is signed in as it. */
  writer: Person;
  /** Makes the shared site as it was at its first start. That is done again when the test ends. */
  emptySite(): Promise<void>;
}

export const test = base.extend<PerTest, PerWorker>({
  mail: [
    async ({}, use) => {
      const mail = await startMailServer();
      await use(mail);
      await mail.stop();
    },
    { scope: "worker" },
  ],
  site: [
    async ({ mail }, use) => {
      const site = await startSite(mail.settings);
      await use(site);
      await site.remove();
    },
    { scope: "worker", timeout: 600_000 },
  ],
  provider: [
    async ({}, use) => {
      const provider = await startOpenIdProvider();
      await use(provider);
      await provider.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site.url),
  newPerson: ({ site, provider }, use) =>
    use((name = "A Reader", on) => {
      const identifier = provider.identity(randomUUID());
      return on ? new Person(on.url).signIn(identifier, name) : addPerson(site, identifier, name);
    }),
  writer: async ({ newPerson, context, site }, use) => {
    const writer = await addBlog(site, await newPerson("A Writer"));
    await actAs(context, writer);
    await use(writer);
  },
  emptySite: async ({ site }, use) => {
    await use(() => emptySite(site));
    await emptySite(site);
  },
});
