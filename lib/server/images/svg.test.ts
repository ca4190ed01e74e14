import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { keepOrPrepareImage, prepareImage } from "./prepareImage";
import { drawSvg } from "./svg";

const NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xi="http://www.w3.org/2001/XInclude"';
const RED = '<rect id="red" width="100%" height="100%" fill="red"/>';
const svg = (content = RED, size = 'width="40" height="20"') => `<svg ${NAMESPACES} ${size}>${content}</svg>`;
const redPng = () =>
  sharp({ create: { width: 40, height: 20, channels: 3, background: "red" } })
    .png()
    .toBuffer();
const meanColour = async (png: Buffer) => (await sharp(png).stats()).channels.map(({ mean }) => mean);

test.each([
  ['width="40" height="20"', 40, 20],
  ['width="700" height="100"', 1400, 200],
  ['viewBox="0 0 4 1"', 1600, 400],
  ['width="100%" viewBox="0 0 4 1"', 1600, 400],
  ['width="1000000" height="500000"', 1600, 800],
])("an SVG with %s becomes a PNG of %i by %i", async (size, width, height) => {
  const image = await prepareImage(Buffer.from(svg(RED, size)));
  expect(image).toMatchObject({ mediaType: "image/png", width, height });
  expect(await meanColour(image.bytes)).toEqual([255, 0, 0]);
});

test.each([
  ["in UTF-16", Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>${svg()}`, "utf16le")],
  ["in Latin-1", Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?><!-- é -->${svg()}`, "latin1")],
  ["with a mark and a long comment", Buffer.from(`\ufeff\r\n<!-- ${"licence ".repeat(900)}-->${svg()}`)],
  ["with entities", Buffer.from(`<!DOCTYPE svg [<!ENTITY c "red">]>${svg(RED.replace('l="red', 'l="&c;'))}`)],
])("an SVG saved %s is drawn alike on import", async (_how, file) => {
  expect(await meanColour((await keepOrPrepareImage(file)).bytes)).toEqual([255, 0, 0]);
});

test("a picture inside an SVG is drawn, and nothing that one names is fetched or read", async () => {
  const inside = `<image width="40" height="20" href="data:image/png;base64,${(await redPng()).toString("base64")}"/>`;
  expect(await meanColour((await prepareImage(Buffer.from(svg(inside)))).bytes)).toEqual([255, 0, 0]);

  const folder = mkdtempSync(join(tmpdir(), "senescribe-"));
  let connections = 0;
  const server = createServer((_request, response) => response.end(svg())).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => (server.close(), rmSync(folder, { recursive: true })));
  const files = { "red.png": await redPng(), "red.svg": svg(), "red.css": "rect { fill: red !important }" };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const web = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  for (const place of [web, `file://${folder}`, folder, relative(process.cwd(), folder)]) {
    const named = svg(`<style>@import url("${place}/red.css");</style><rect width="40" height="20" fill="white"/>
      <image width="40" height="20" href="${place}/red.png"/><use href="${place}/red.svg#red"/>
      <xi:include href="${place}/red.svg"><xi:fallback/></xi:include>&outside;`);
    const prologue = `<!DOCTYPE svg SYSTEM "${place}/svg.dtd" [<!ENTITY outside SYSTEM "${place}/red.svg">]>`;
    const { bytes } = await prepareImage(Buffer.from(named.replace("&outside;", "")));
    expect(await meanColour(bytes)).toEqual([255, 255, 255]);
    // An entity from outside is either left empty or makes the file unreadable.
    const outcome = await prepareImage(Buffer.from(prologue + named)).then(
      (image) => meanColour(image.bytes),
      (error) => error.code,
    );
    expect([[255, 255, 255], "unsupported_image"]).toContainEqual(outcome);
  }
  expect(connections).toBe(0);
});

test("an SVG that is broken, or takes too long, is refused by name", async () => {
  await expect(prepareImage(Buffer.from(svg("<g>")))).rejects.toThrow("SVG is damaged");
  const noise = '<filter id="f"><feTurbulence baseFrequency=".1" numOctaves="9"/></filter>';
  const slow = svg(noise + '<rect width="9" height="9" filter="url(#f)"/>'.repeat(500), 'viewBox="0 0 9 9"');
  await expect(drawSvg(slow, 500)).rejects.toThrow("too complex to draw within the limit of 0.5 seconds");
});
