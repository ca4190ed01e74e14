import { describe, expect, test } from "vitest";
import { applyEdits, type Edit } from "./edit";
import { Desk } from "./testWriting";

describe("typing", () => {
  test("tells repeated words apart", () => {
    const desk = new Desk("the ", "the ", "the").type("the ", "the ");
    expect(desk.ages).toBe("the:1 the:4 the:2 the:3");
    expect(desk.edit({ from: 0, to: 4, insert: "" }).ages).toBe("the:4 the:2 the:3");
  });

  test("in the middle of a word renews that word alone", () => {
    expect(new Desk("one helo two").type("l", "hel").ages).toBe("one:1 hello:2 two:1");
  });

  test("punctuation or markup around a word does not renew it", () => {
    expect(new Desk("one two").type(",", "one").type("**", ", ").type("**").ages).toBe("one,:1 **two**:1");
  });

  test("a space into a word leaves each half with its own letters' age", () => {
    expect(new Desk("note", "book").type(" ", "note").ages).toBe("note:1 book:2");
  });

  test("away a space makes a word as old as its newer half", () => {
    expect(new Desk("book").edit({ from: 0, to: 0, insert: "note " }).cut(" ").ages).toBe("notebook:2");
  });

  test("a word again makes it new, however long it is", () => {
    expect(new Desk("in the end").backspace("the").type("the", "in ").ages).toBe("in:1 the:3 end:1");
    expect(new Desk("in the end").cut("the").insert("the", "typed", "in ").ages).toBe("in:1 the:3 end:1");
    expect(new Desk("internationalisation").cut("internationalisation").type("internationalisation").ages).toBe(
      "internationalisation:3",
    );
  });

  test("over a selection owes nothing to it", () => {
    expect(new Desk("a big cat").replace("a big", "a").ages).toBe("a:2 cat:1");
  });

  test("with several cursors renews each place", () => {
    const keys = [3, 12].map((from) => ({ from, to: from, insert: "s" }));
    expect(new Desk("cat and dog too").edit(...keys).ages).toBe("cats:2 and:1 dogs:2 too:1");
  });
});

describe("replacing a selection", () => {
  test("by find and replace renews each match", () => {
    const matches = [2, 9].map((from) => ({ from, to: from + 3, insert: "dog" }));
    expect(new Desk("a cat, a cat").edit(...matches).ages).toBe("a:1 dog,:2 a:1 dog:2");
  });

  test.each([
    ["I recieve mail", "I receive mail", "I:1 receive:2 mail:1"],
    ["teh end", "the end", "the:2 end:1"],
    ["helllo you", "hello you", "hello:2 you:1"],
    ["word", "word", "word:1"],
    ["word", "word. ", "word.:1"],
    ["two words", "**two words**", "**two:1 words**:1"],
    ['it\'s "so"', "it’s “so”", "it’s:1 “so”:1"],
    ["the cat sat on a mat", "a cat sat on the mat", "a:2 cat:1 sat:1 on:1 the:2 mat:1"],
    ["one\ntwo three", "one\r\ntwo\u00a0three", "one:1 two:1 three:1"],
    ["今天天气很好", "今天天气不好", "今天:1 天气:1 不好:2"],
  ])("%j with %j renews only what changed", (before, after, ages) => {
    expect(new Desk(before).replace(before, after).ages).toBe(ages);
  });

  test("at each key, as a phone keyboard does, is typing", () => {
    const desk = new Desk();
    const compose = (word: string) => {
      const from = desk.text.length;
      const keys = [...word].map((_, typed) => ({ from, to: from + typed, insert: word.slice(0, typed + 1) }));
      return desk.edit(...keys);
    };
    compose("internationally ");
    expect(compose("international").ages).toBe("internationally:1 international:2");
  });

  test("with the same text logs nothing, even for one letter", () => {
    expect(new Desk().insert("a cat").replace("a", "a").replace("cat", "cat", "pasted").log).toHaveLength(1);
  });

  test("with a completed word logs only the letters that were added", () => {
    expect(new Desk("a cat").replace("cat", "category").log.at(-1)).toMatchObject({ from: 5, to: 5, insert: "egory" });
    expect(new Desk("a cat").replace("cat", "bobcat").log.at(-1)).toMatchObject({ from: 2, to: 5, insert: "bobcat" });
  });

  test("with a pasted word that only adds to it is a paste", () => {
    expect(new Desk("a cat").replace("cat", "cats", "pasted").ages).toBe("a:1 cats:2p");
  });

  test("with a revised copy of the post marks only its changes as pasted", () => {
    const desk = new Desk("The first line is here.\n\n", "A second one follows it.\n\n", "And then the last.");
    desk.replace(desk.text, "And then the last.\n\nThe opening line is here.\n\nA second one follows it.", "pasted");
    expect(desk.ages).toBe(
      "And:3 then:3 the:3 last.:3 The:1 opening:4p line:1 is:1 here.:1 A:2 second:2 one:2 follows:2 it.:2",
    );
  });

  test("with another text keeps no word by coincidence", () => {
    const desk = new Desk("Rain fell over the quiet town tonight");
    expect(desk.replace(desk.text, "We ate all the green apples", "pasted").ages).not.toContain(":1");
  });
});

describe("a malformed edit", () => {
  const { checkpoint } = new Desk("a😀b");

  test.each<[Partial<Edit>, string]>([
    [{ from: 6, to: 6 }, "Edit 2 is out of range: it covers 6..6 of a text of 5 characters."],
    [{ from: -1 }, "out of range"],
    [{ from: 1, to: 0 }, "out of range"],
    [{ to: 0.5 }, "out of range"],
    [{ from: 2, to: 3 }, "Edit 2 splits a surrogate pair at 2."],
    [{ from: 1, to: 2 }, "Edit 2 splits a surrogate pair at 2."],
    [{ insert: "\ud83d" }, "Edit 2 holds half a surrogate pair."],
    [{ insert: "a\0" }, "Edit 2 holds U+0000"],
  ])("%j is refused with its cause", (fault, message) => {
    const edits = [{ from: 4, to: 4 }, fault].map((edit) => ({ from: 0, to: 0, insert: "x", at: 2, ...edit }));
    expect(() => applyEdits(checkpoint, edits)).toThrow(message);
    expect(checkpoint.body.toString()).toBe("a😀b");
  });
});
