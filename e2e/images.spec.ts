import sharp from "sharp";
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
  await expect(page.getByAltText("A bay")).toHaveJSProperty("naturalWidth", 1600);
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
