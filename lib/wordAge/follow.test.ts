import { expect, test } from "vitest";
import { followLog } from "./follow";
import { Desk } from "./testWriting";

const placesOf = ({ log }: Desk) => followLog(log).map(({ place }) => place);

test("a move counts as neither writing nor deleting, and takes its history along", () => {
  const desk = new Desk().insert("first ").insert("oops").cut("oops").insert("last ").cut("first ");
  const fates = followLog(desk.insert("first ", "pasted").log);
  expect(fates.map((fate) => [fate.written, fate.deleted])).toEqual([
    [6, 0],
    [4, 0],
    [0, 4],
    [5, 0],
    [0, 0],
    [0, 0],
  ]);
  expect([fates[0]!.place, fates[3]!.place]).toEqual([5, 0]);
});

test("text that was deleted, and its deletion, are placed where their gap closed", () => {
  const desk = new Desk().insert("one two").insert("oops ", "typed", "one ").cut("oops ");
  expect(placesOf(desk)).toEqual([0, 4, 4]);
  expect(placesOf(desk.edit({ from: 0, to: 0, insert: "0 " }))).toEqual([2, 6, 6, 0]);
});

test("of a paste that brings back some words, only the others count as written", () => {
  const [before, after] = ["We walked along the river until dark.", "We strolled along the river until dark."];
  const fates = followLog(new Desk().insert(before).cut(before).insert(after, "pasted").log);
  expect([fates[1]!.deleted, fates[2]!.written]).toEqual(["walked".length, "strolled".length]);
});

test("equal words of one age keep their order through a move", () => {
  const desk = new Desk().insert("end ").insert("so so so").cut("so so so");
  const [, first, cut] = followLog(desk.edit({ from: 0, to: 0, insert: "so so so", origin: "pasted" }).log);
  expect([first!.place, cut!.deleted]).toEqual([0, 0]);
});
