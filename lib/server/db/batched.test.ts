import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { batched } from "./batched";

test("what arrives during a batch makes up the next, and a failure reaches only its own batch", async () => {
  const batches: number[][] = [];
  const later: Promise<number>[] = [];
  const double = batched(async (numbers: number[]) => {
    batches.push(numbers);
    if (numbers[0] !== 1) return numbers.map((number) => 2 * number);
    later.push(double(3), double(4));
    await sleep(5);
    throw new Error("Failed.");
  });
  const first = await Promise.allSettled([double(1), double(2)]);
  expect(first.map(({ status }) => status)).toEqual(["rejected", "rejected"]);
  expect(await Promise.all(later)).toEqual([6, 8]);
  expect(await double(5)).toBe(10);
  expect(batches).toEqual([[1, 2], [3, 4], [5]]);
});

test("a batch that never ends does not stop the later ones", async () => {
  const echo = batched((words: string[]) => new Promise<string[]>((resolve) => words[0] !== "stuck" && resolve(words)));
  void echo("stuck");
  await sleep(5);
  expect(await echo("next")).toBe("next");
});
