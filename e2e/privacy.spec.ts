// What a writer did not publish is looked for in everything that the site will tell a reader.
import { LENSES } from "@/lib/story/lenses";
import type { Person } from "./support/person";
import { publishEdits, TWO_DAYS } from "./support/story";
import { expect, test } from "./support/test";

const SECRET = "zqxjkv";

/** Every public answer that could show a post, by address: pages, the framework's payloads, files, feeds and search. */
async function publicAnswers(writer: Person, post: { id: number; url: string }, reader: Person) {
  const blog = new URL(writer.blog.url, post.url).href;
  const addresses = [
    ...LENSES.map((lens) => `${post.url}?lens=${lens}`),
    ...["words.json", "replay.json", "preview.png"].map((file) => `${post.url}/${file}`),
    ...["rss", "atom", "json"].flatMap((format) => [`/blog/${format}/${writer.blog.id}`, `/feed/${format}`]),
    ...["", "/archive", "/search?q=harbour"].map((ending) => blog + ending),
    ...["draft", "history"].map((part) => `/api/posts/${post.id}/${part}`),
    "/",
    "/search?q=harbour",
    "/sitemap.xml",
    `/people/${writer.id}`,
    "/friends",
    `/write/${post.id}`,
  ];
  const answers = new Map<string, string>();
  for (const address of addresses) {
    for (const cookie of ["", reader.cookieHeader]) {
      for (const framework of [{}, { rsc: "1" }] as Record<string, string>[]) {
        const response = await fetch(new URL(address, post.url), { headers: { cookie, ...framework } });
        expect(response.status, address).toBeLessThan(500);
        answers.set(address, (answers.get(address) ?? "") + (await response.text()));
      }
    }
  }
  return answers;
}

/** Typed letter by letter, a secret is spelled across the edits of a replay, so all between letters is dropped. */
const holding = (answers: Map<string, string>, word: string) =>
  [...answers].flatMap(([address, body]) => (body.replace(/[^a-z]/gi, "").includes(word) ? address : []));

test("deleted text and unpublished edits reach no reader, and a full replay ends when it is forgotten", async ({
  page,
  site,
  writer,
  newPerson,
}) => {
  const reader = await newPerson();
  const { id } = await writer.api("POST", "/api/posts", {});
  const draft = () => writer.api("GET", `/api/posts/${id}/draft`);
  const publish = async (disclosure: string) =>
    (await writer.api("POST", `/api/posts/${id}/publish`, { base: (await draft()).version, disclosure })).url;

  await page.goto(`/write/${id}`);
  await page.locator(".cm-content").pressSequentially(`The harbour ${SECRET}`);
  await expect.poll(async () => (await draft()).text).toContain(SECRET);
  for (const _ of SECRET) await page.keyboard.press("Backspace");
  await page.keyboard.type("froze");
  await expect.poll(async () => (await draft()).text).toBe("The harbour froze");
  await page.goto("about:blank");

  const post = { id, url: new URL(await publish("ages"), site.url).href };
  let answers = await publicAnswers(writer, post, reader);
  expect(holding(answers, "harbourfroze")).toEqual(
    expect.arrayContaining([`/blog/rss/${writer.blog.id}`, "/search?q=harbour", "/"]),
  );
  expect(holding(answers, SECRET)).toEqual([]);
  expect(await (await reader.fetch(`/search?q=${SECRET}`)).text()).not.toContain("froze");

  await publish("replay");
  await writer.save(id, (await draft()).version, { title: "afterthought", text: "The harbour froze afterthought" });
  answers = await publicAnswers(writer, post, reader);
  expect(holding(answers, SECRET)).toEqual([`${post.url}/replay.json`]);
  expect(holding(answers, "afterthought")).toEqual([]);

  await writer.api("POST", `/api/posts/${id}/forget`, {});
  const forgotten = await publicAnswers(writer, post, reader);
  expect(holding(forgotten, SECRET)).toEqual([]);
  expect(forgotten.get(`${post.url}/words.json`)).toBe(answers.get(`${post.url}/words.json`));
});

test("a post made plain gives no timing at all, not even to its writer's own visit", async ({ site, writer }) => {
  const post = await publishEdits(site, writer, TWO_DAYS, { disclosure: "replay" });
  const timing = /class=\\?"age\d|at the keyboard|\d min over|"moments"|"edits"|regrettable/;
  const timed = async () => {
    const addresses = [
      post.url,
      `${post.url}?lens=time`,
      `${post.url}/words.json`,
      `${post.url}/replay.json`,
      writer.blog.url,
      `/blog/json/${writer.blog.id}`,
    ];
    const bodies = await Promise.all(addresses.map(async (address) => (await writer.fetch(address)).text()));
    return bodies.filter((body) => timing.test(body)).length;
  };
  expect(await timed()).toBeGreaterThanOrEqual(5);
  await writer.api("POST", `/api/posts/${post.id}/publish`, { base: post.version, disclosure: "plain" });
  expect(await timed()).toBe(0);
});

test("the times that readers get hold no date or hour of the day", async ({ site, writer }) => {
  const { url } = await publishEdits(site, writer, TWO_DAYS, { disclosure: "replay" });
  for (const file of ["words.json", "replay.json"]) {
    const { edition: _, ...rest } = await writer.api("GET", `${url}/${file}`);
    expect(Math.max(...JSON.stringify(rest).match(/\d+/g)!.map(Number))).toBeLessThan(10 * 60_000);
  }
});
