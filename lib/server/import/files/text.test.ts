import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode, encodingOf, readText, requireEncoding } from "./text";

/** In pieces of a few bytes, so that characters straddle them. */
const fileOf = (bytes: Buffer, piece = bytes.length) => ({
  path: "file",
  size: bytes.length,
  async *read() {
    for (let at = 0; at < bytes.length; at += piece) yield bytes.subarray(at, at + piece);
  },
});

const read = (bytes: Buffer, encoding?: string, note: (message: string) => void = () => {}) =>
  readText(fileOf(bytes), 1e6, { encoding, note });
const TEXT = "# Café\n\nΚαλημέρα 你好 😀\n";

test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])(
  "reads %s with and without its mark",
  async (encoding) => {
    for (const addBOM of [true, false]) expect(await read(iconv.encode(TEXT, encoding, { addBOM }))).toBe(TEXT);
  },
);

test.each(["\r\n", "\r", "\r\r\n"])("makes the line end %j plain", async (end) => {
  expect(await read(Buffer.from(TEXT.replaceAll("\n", end)))).toBe(TEXT);
});

test.each([4, 5, 7])("a character that straddles pieces of %i bytes is whole", async (piece) => {
  const file = fileOf(Buffer.from(TEXT), piece);
  let text = "";
  for await (const part of decode(file, await encodingOf(file, { note: expect.unreachable }))) text += part;
  expect(text).toBe(TEXT);
});

test.each([
  ["windows-1252", "A naïve café — “très bien”, voilà"],
  ["windows-1252", "Grüße aus Köln"],
  ["windows-1250", "Zażółć gęślą jaźń"],
  ["windows-1250", "Příliš žluťoučký kůň"],
  ["windows-1254", "Çığ düşmüş"],
])("recognises %s in %j, and says so", async (encoding, text) => {
  const notes: string[] = [];
  expect(await read(iconv.encode(text, encoding), undefined, (note) => notes.push(note))).toBe(text);
  expect(notes).toEqual([expect.stringContaining(encoding)]);
});

test.each([
  ["windows-1251", "Привет, мир"],
  ["shift_jis", "こんにちは"],
  ["windows-1250", "kočka"],
])("asks for the encoding of %s text, and then reads it", async (encoding, text) => {
  const bytes = iconv.encode(`First\n${text}`, encoding);
  await expect(read(bytes)).rejects.toThrow(/^Line 2 is not UTF-8/);
  expect(await read(bytes, encoding)).toBe(`First\n${text}`);
});

test("a named encoding does not spoil a file that is UTF-8", async () => {
  expect(await read(Buffer.from(TEXT), "windows-1251")).toBe(TEXT);
});

test("UTF-8 with one bad byte is not taken for a code page", async () => {
  const bytes = Buffer.concat([Buffer.from("Café "), Buffer.from([0xe9])]);
  await expect(read(bytes)).rejects.toThrow("Line 1 is not UTF-8");
  expect(await read(bytes, "utf-8")).toBe("Café \ufffd");
});

test("follows an XML declaration", async () => {
  const xml = '<?xml version="1.0" encoding="KOI8-R"?><a>Привет</a>';
  expect(await read(iconv.encode(xml, "koi8-r"))).toBe(xml);
});

test("refuses what is not text, and an unknown encoding", async () => {
  await expect(read(Buffer.from("some\0thing"))).rejects.toThrow("not text");
  expect(() => requireEncoding("klingon")).toThrow('no encoding called "klingon"');
});
