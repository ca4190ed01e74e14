import fc from "fast-check";
import { expect, test } from "vitest";
import { fileOf } from "../engines/testReading";
import { readJson } from "./json";

async function valuesOf(text: string, opens: RegExp, pieceBytes?: number) {
  const values = [];
  for await (const each of readJson(fileOf("a.json", text, pieceBytes), "utf-8", opens)) values.push(each);
  return values;
}

test("values come with their paths and places", async () => {
  expect(await valuesOf('{"a": [1, [2]], "b": {}}', /^a$/)).toEqual([
    { path: "a.*", places: [0], value: 1 },
    { path: "a.*", places: [1], value: [2] },
    { path: "b", places: [], value: {} },
  ]);
});

test("it agrees with JSON.parse on what is valid and what it holds, wherever the pieces end", async () => {
  const given = [
    fc.array(fc.jsonValue({ maxDepth: 3 })),
    fc.nat(300),
    fc.nat(1),
    fc.integer({ min: 1, max: 9 }),
  ] as const;
  const property = fc.asyncProperty(...given, async (list, at, cut, pieceBytes) => {
    const whole = JSON.stringify(list, null, cut);
    const text = whole.slice(0, at + 1) + whole.slice(at + 1 + cut);
    const read = valuesOf(text, /^$/, pieceBytes).then((values) => values.map(({ value }) => value));
    const parsed = Promise.resolve(text).then(JSON.parse);
    expect(await read.catch(() => "refused")).toEqual(await parsed.catch(() => "refused"));
  });
  await fc.assert(property, { seed: 19, numRuns: 300 });
});
