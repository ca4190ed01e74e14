import type { Route } from "playwright/test";
import sharp from "sharp";
import { testPhoto } from "../lib/server/images/testImages";
import { Person } from "./support/person";
import { uploadPicture } from "./support/picture";
import { expect, test } from "./support/test";

const upload = (person: Person, body: Buffer | string, headers = {}) =>
  person.fetch("/api/images", {
    method: "POST",
    headers: { "content-type": "image/jpeg", ...headers },
    body: new Uint8Array(Buffer.from(body)),
  });

test("a photo is served upright, scaled and without its metadata, and shows in a post", async ({
  writer,
  page,
  site,
}) => {
  const photo = await sharp({ create: { width: 3000, height: 2000, channels: 3, background: "teal" } })
    .withExif({ IFD0: { Artist: "private" } })
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const { url, ...size } = await (await upload(writer, photo)).json();
  expect(size).toEqual({ width: 1600, height: 2400 });

  const served = await fetch(site.url + url);
  expect(Object.fromEntries(served.headers)).toMatchObject({
    "content-type": "image/jpeg",
    "x-content-type-options": "nosniff",
  });
  const facts = await sharp(await served.arrayBuffer()).metadata();
  expect([facts.width, facts.exif]).toEqual([1600, undefined]);
  expect((await fetch(site.url + url, { headers: { "if-none-match": served.headers.get("etag")! } })).status).toBe(304);

  await page.goto((await writer.publish("Photo", `![A bay](${url})`)).url);
  await expect(page.getByAltText("A bay")).toHaveAttribute("width", "1600");
  await page.getByAltText("A bay").evaluate((image: HTMLImageElement) => image.decode());
});

test("an image has its place before it arrives, and a phone gets a smaller file, also from a feed", async ({
  writer,
  page,
  site,
}) => {
  const { url } = await (await upload(writer, await testPhoto(1600, 800).jpeg().toBuffer())).json();
  const post = await writer.publish("Photo", `![A bay](${url})\n\nBelow it`);
  await page.setViewportSize({ width: 390, height: 800 });
  const asked = new Promise<Route>((resolve) => void page.route("**/images/*", resolve));
  await page.goto(post.url, { waitUntil: "domcontentloaded" });
  const [request, image] = [await asked, page.getByAltText("A bay")];
  const place = (await image.boundingBox())!;
  expect(place.height).toBeCloseTo(place.width / 2, 0);
  await request.continue();
  await image.evaluate((element: HTMLImageElement) => element.decode());
  expect((await image.boundingBox())!.height).toBeCloseTo(place.height, 0);

  const sizeOf = async (address: string) => (await (await fetch(address)).arrayBuffer()).byteLength;
  expect(await sizeOf(request.request().url())).toBeLessThan((await sizeOf(site.url + url)) / 3);
  const feed = await (await fetch(`${site.url}/blog/json/${writer.blog.id}`)).json();
  expect(feed.items[0].content_html).toContain(`width="1600" height="800" srcset="${site.url}${url}?w=480 480w,`);
});

test("an SVG is served as pixels", async ({ writer, site }) => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle r="9"/></svg>';
  const { url, ...size } = await (await upload(writer, svg)).json();
  expect(size).toEqual({ width: 40, height: 20 });
  expect((await fetch(site.url + url)).headers.get("content-type")).toBe("image/png");
});

test("an upload that is no image, too large or not the visitor's own is refused with its cause", async ({
  writer,
  site,
}) => {
  const refusal = async (response: Response) => [response.status, (await response.json()).error.message];
  expect(await refusal(await upload(writer, "Only words"))).toEqual([415, expect.stringContaining("not a JPEG")]);
  expect(await refusal(await upload(writer, Buffer.from("ffd8ffe000", "hex")))).toEqual([
    415,
    expect.stringContaining("damaged"),
  ]);
  expect(await refusal(await upload(writer, Buffer.alloc(21 * 2 ** 20)))).toEqual([
    413,
    expect.stringContaining("20 MB"),
  ]);
  expect((await upload(new Person(site.url), "x")).status).toBe(401);
  expect((await upload(writer, "x", { origin: "https://elsewhere.example" })).status).toBe(403);
});

test("an image is gone while its owner is suspended, and an unknown one is a 404", async ({ writer, site }) => {
  const url = site.url + (await uploadPicture(writer));
  expect((await fetch(url)).status).toBe(200);
  await site.sql('UPDATE "User" SET "suspendedAt" = now() WHERE id = $1', [writer.id]);
  expect((await fetch(url)).status).toBe(404);
  for (const id of ["0".repeat(32), "%00"]) expect((await fetch(`${site.url}/images/${id}`)).status).toBe(404);
});
