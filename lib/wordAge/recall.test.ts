import { describe, expect, test } from "vitest";
import { Desk } from "./testWriting";

describe("cut and paste", () => {
  test.each(["pasted", "typed"] as const)("keeps ages and origins when it is sent as %s", (origin) => {
    const desk = new Desk("Written first, ").insert("borrowed next. ", "pasted").type("Then this. ");
    desk.cut("Written first, borrowed next. ").type("More. ").insert("Written first, borrowed next. ", origin);
    expect(desk.ages).toBe("Then:3 this.:3 More.:5 Written:1 first,:1 borrowed:2p next.:2p");
  });

  test("keeps the age of one short word, with or without its space", () => {
    expect(new Desk("red ", "fox ").cut("red ").insert("red ", "pasted").ages).toBe("fox:2 red:1");
    expect(new Desk("red ", "fox").cut("red ").insert(" red", "pasted").ages).toBe("fox:2 red:1");
  });

  test("brings the newest of two equal cuts", () => {
    const desk = new Desk("A ", "same old words", " B ", "same old words").cut("same old words").cut("same old words");
    expect(desk.insert("same old words", "pasted", "A ").ages).toBe("A:1 same:4 old:4 words:4 B:3");
  });

  test("over a selection does not take the selection's ages", () => {
    const desk = new Desk("the cat sat down. ", "the dog sat down.").cut("the cat sat down. ");
    expect(desk.replace("the dog sat down.", "the cat sat down. ", "pasted").ages).toBe("the:1 cat:1 sat:1 down.:1");
  });

  test("of a short word over a selection keeps its age, but a word that a revised copy changes is new", () => {
    const afterCut = () => new Desk("red", " the big old house").cut("red");
    expect(afterCut().replace("big", "red", "pasted").ages).toBe("the:2 red:1 old:2 house:2");
    expect(afterCut().replace("big old", "red old", "pasted").ages).toBe("the:2 red:1 old:2 house:2");
    expect(afterCut().replace("the big old house", "the red old house", "pasted").ages).toBe(
      "the:2 red:4p old:2 house:2",
    );
  });

  test("of a short phrase over a similar one brings all its ages", () => {
    expect(new Desk("a cat", ", a dog").cut("a cat").replace("a dog", "a cat", "pasted").ages).toMatch(/a:1 cat:1$/);
  });

  test("finds a selection that a similar text replaced", () => {
    const desk = new Desk("my old house is red").replace("my old house is red", "my new house is blue");
    desk.cut("my new house is blue").insert("my old house is red", "pasted");
    expect(desk.ages).toBe("my:1 old:1 house:1 is:1 red:1");
  });

  test("by way of another program keeps the words that came back", () => {
    const desk = new Desk("We walked along the river ", "until the light was gone.");
    desk.cut(desk.text).insert("We strolled along the river until the light was gone.", "pasted");
    expect(desk.ages).toBe("We:1 strolled:4p along:1 the:1 river:1 until:2 the:2 light:2 was:2 gone.:2");
  });

  test("of something else is new and pasted", () => {
    const desk = new Desk("the words that I took out").cut("the words that I took out");
    expect(desk.insert("the words of another", "pasted").ages).toBe("the:3p words:3p of:3p another:3p");
  });
});

describe("a drag", () => {
  test.each([
    ["a longer phrase ", "typed", "end:2 a:1 longer:1 phrase:1"],
    ["it ", "restored", "end:2 it:1"],
  ] as const)("of %j keeps ages whether it deletes or inserts first", (text, origin, ages) => {
    expect(new Desk(text, "end ").cut(text).insert(text, origin).ages).toBe(ages);
    expect(new Desk(text, "end ").insert(text, origin).cut(text).ages).toBe(ages);
  });

  test.each([
    ["the start", 0, 5, "it:2 a:1 z:3"],
    ["just before it", 2, 5, "a:1 it:2 z:3"],
    ["just after it", 5, 2, "a:1 it:2 z:3"],
    ["the end", 7, 2, "a:1 z:3 it:2"],
  ])("that first drops its copy at %s keeps ages", (_, dropAt, deleteAt, ages) => {
    const desk = new Desk("a ", "it ", "z ").edit({ from: dropAt, to: dropAt, insert: "it ", origin: "pasted" });
    expect(desk.edit({ from: deleteAt, to: deleteAt + 3, insert: "" }).ages).toBe(ages);
  });

  test("is not a paste followed by the cut of other text", () => {
    expect(new Desk("red ", "end ").insert("big ", "pasted").cut("red ").ages).toBe("end:2 big:3p");
  });

  test("is not a word written again, or pasted over a selection, before the first is deleted", () => {
    expect(new Desk("red ", "end ").insert("red ").cut("red ").ages).toBe("end:2 red:3");
    expect(new Desk("red ", "end ", "x").replace("x", "red ", "pasted").cut("red ").ages).toBe("end:2 red:4p");
  });
});

describe("undo and redo", () => {
  test("bring back a word of any length", () => {
    expect(new Desk("a ", "b").cut("b").insert("b", "restored").ages).toBe("a:1 b:2");
  });

  test("bring back what was deleted key by key", () => {
    const desk = new Desk("several ", "more words").backspace("several more words");
    expect(desk.insert("several more words").ages).toBe("several:1 more:2 words:2");
  });

  test("bring back several deletions at once", () => {
    const desk = new Desk("one ", "two ", "three").cut("three").cut("two ").cut("one ");
    expect(desk.insert("one two three", "restored").ages).toBe("one:1 two:2 three:3");
  });

  test("go back and forth over a correction", () => {
    const desk = new Desk("teh end").replace("teh", "the");
    expect(desk.replace("the", "teh", "restored").ages).toBe("teh:1 end:1");
    expect(desk.replace("teh", "the", "restored").ages).toBe("the:2 end:1");
  });

  test("go back and forth over a revised copy, even when sent as typed", () => {
    const [first, second] = ["a cat on a mat", "a dog on a log"];
    const desk = new Desk(first).replace(first, second, "pasted");
    expect(desk.replace(second, first).ages).toBe("a:1 cat:1 on:1 a:1 mat:1");
    expect(desk.replace(first, second).ages).toBe("a:1 dog:2p on:1 a:1 log:2p");
  });

  test("give each match of a find and replace its own age", () => {
    const desk = new Desk("a cat", " b cat").replace("cat", "dog").replace("cat", "dog");
    expect(desk.replace("dog", "cat", "restored").replace("dog", "cat", "restored").ages).toBe("a:1 cat:1 b:2 cat:2");
  });
});

describe("the memory of deleted text", () => {
  /** Writes and deletes `count` different texts of `length` characters. */
  function churn(desk: Desk, count: number, length: number): Desk {
    const edits = Array.from({ length: count }, (_, index) => [
      { from: 0, to: 0, insert: String(index).padEnd(length, "x") },
      { from: 0, to: length, insert: "" },
    ]);
    return desk.edit(...edits.flat());
  }
  const afterCut = () => new Desk("a sentence to move").cut("a sentence to move");

  test("keeps a cut through any number of typos, and through hundreds of other cuts", () => {
    const desk = churn(churn(afterCut(), 2000, 5), 300, 40);
    expect(desk.insert("a sentence to move", "pasted").ages).toBe("a:1 sentence:1 to:1 move:1");
  });

  test("is bounded", () => {
    const desk = churn(churn(churn(afterCut(), 300, 5), 500, 40), 30, 5000);
    expect(desk.checkpoint.memory.deletions).toHaveLength(200 + 400 + 10);
    expect(desk.insert("a sentence to move", "pasted").ages).toBe("a:6p sentence:6p to:6p move:6p");
  });

  test("holds the longest post", () => {
    const text = "word ".repeat(200_000);
    const desk = new Desk().insert(text).cut(text).insert(text, "pasted");
    expect(new Set(desk.aged.stamps).size).toBe(1);
    expect(desk.ages.slice(0, 7)).toBe("word:1 ");
  });
});
