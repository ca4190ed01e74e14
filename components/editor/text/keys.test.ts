import { describe, expect, test } from "vitest";
import { breakLine, pressEnter as enter } from "./enter";
import { toggleBold as bold, toggleItalic as italic, toggleStrikethrough as strike } from "./inlineFormats";
import { pressShiftTab as shiftTab, pressTab as tab } from "./tab";
import { TestEditor } from "./testEditor";

const gives = (cases) =>
  test.each(cases)("%s", (_, before, steps, after) =>
    expect(new TestEditor(before).press(...steps).marked).toBe(after),
  );

describe("a block of code", () =>
  gives([
    [
      "closes from an indented line",
      "```py\nif a:\n    b",
      [enter, "```", enter, "c"],
      "```py\nif a:\n    b\n```\n\nc‸",
    ],
    ["closes after a tab, with tildes", "~~~\n\tb", [enter, "~~~"], "~~~\n\tb\n~~~‸"],
    ["closes in a list", "- a\n  ```\n        b", [enter, "```"], "- a\n  ```\n        b\n  ```‸"],
    ["closes in a quote", "> ```", [enter, "    b", enter, "```"], "> ```\n>     b\n> ```‸"],
    ["closes above another block", "```\n    a‸\n\n```\nb\n```", [enter, "```"], "```\n    a\n```‸\n\n```\nb\n```"],
    ["closes on Enter after an indented fence", "```\na\n    ```", [enter], "```\na\n```\n\n‸"],
    [
      "keeps a shorter or different fence",
      "````\n    a",
      [enter, "```", enter, "~~~~"],
      "````\n    a\n    ```\n    ~~~~‸",
    ],
    ["is indented by Tab", "```\n‸a\n```", [tab, tab, shiftTab], "```\n  ‸a\n```"],
  ]));

describe("Enter", () =>
  gives([
    ["starts a paragraph, once", "a", [enter, enter, "b"], "a\n\nb‸"],
    ["starts a paragraph in a quote", "> a ", [enter, "b"], "> a\n>\n> b‸"],
    ["splits a quoted paragraph", "> a‸b", [enter], "> a\n>\n> ‸b"],
    ["replaces a selection in a quote", "> a«b»", [enter], "> a\n>\n> ‸"],
    ["stays in a quote whose line has no mark", "> a\nb", [enter], "> a\nb\n>\n> ‸"],
    ["leaves a quote the second time", "> a", [enter, enter, "b"], "> a\n\nb‸"],
    ["leaves nested quotes one by one", "> > a", [enter, "b", enter, enter, "c"], "> > a\n> >\n> > b\n>\n> c‸"],
    ["stays in a quote in a list", "1. > a", [enter, "b"], "1. > a\n   >\n   > b‸"],
    ["goes on with a list in a quote", "> - a", [enter, "b"], "> - a\n> - b‸"],
    ["ends a list", "- a", [enter, enter, "b"], "- a\n\nb‸"],
    ["with Shift, breaks a line where it is", "> - a", [breakLine, "b"], "> - a  \n>   b‸"],
  ]));

describe("Tab in a list", () => {
  gives([
    ["indents the item with what it holds", "- a\n- b‸\n  c\n  - d\n- e", [tab], "- a\n  - b‸\n    c\n    - d\n- e"],
    ["renumbers", "1. a\n2. b‸\n3. c", [tab], "1. a\n   1. b‸\n2. c"],
    ["joins the list above", "1. a\n   - b\n2. c‸", [tab], "1. a\n   - b\n   - c‸"],
    ["indents an empty item, and takes it back", "1. a", [enter, tab, shiftTab, tab, "b"], "1. a\n   1. b‸"],
    ["indents every selected item", "- a\n- «b\n- c»\n- d", [tab], "- a\n  - «b\n  - c»\n- d"],
    ["works in a quote, and on tasks", "> - [ ] a\n> - [x] b", [tab], "> - [ ] a\n>   - [x] b‸"],
    ["works in a loose list", "- a\n\n- b‸\n\n  c", [tab], "- a\n\n  - b‸\n\n    c"],
    [
      "leaves code alone",
      "- a\n- b‸\n  ```\n  1. x\n  1. y\n  ```",
      [tab],
      "- a\n  - b‸\n    ```\n    1. x\n    1. y\n    ```",
    ],
    ["goes no deeper than a list can", "- a\n- b", [tab, tab], "- a\n  - b‸"],
    ["with Shift, outdents", "1. a\n\t- b‸\n\t- c\n2. d", [shiftTab], "1. a\n2. b‸\n   - c\n3. d"],
    ["lets Enter step out of an empty nested item", "- a", [enter, tab, enter, "b"], "- a\n- b‸"],
  ]);

  test("keeps the focus, which prose lets go", () => {
    expect([tab(new TestEditor("- a")), shiftTab(new TestEditor("- a"))]).toEqual([true, true]);
    expect([tab(new TestEditor("a")), shiftTab(new TestEditor("a"))]).toEqual([false, false]);
  });
});

describe("a format", () =>
  gives([
    ["goes on and off while typing", "The ", [bold, "sea ", bold, "goes"], "The **sea** goes‸"],
    ["goes on beside CJK punctuation", "«「大事」»です", [bold], "**«「大事」»**です"],
    ["comes off there", "これは«「大事」»です", [bold, bold, italic, italic, strike, strike], "これは«「大事」»です"],
    ["comes off from inside", "**注‸意：**这是", [bold], "注‸意：这是"],
  ]));

test.each([
  ["goes whole", { from: 2, to: 3 }, "a😀"],
  ["goes whole from its start", { from: 0, to: 2, insert: "b" }, "b😀"],
  ["is not split by typing", { from: 2, insert: "b" }, "a😀b😀"],
  ["can be replaced by its second half", { from: 2, to: 3, insert: "\ude01" }, "a😁😀"],
  ["stays whole where a cut joins two halves", { from: 2, to: 4 }, "a😀"],
  ["that is only half is replaced", { from: 1, insert: "\ud83d" }, "a\ufffd😀😀"],
])("an emoji %s", (_, changes, text) => expect(new TestEditor("a😀😀").change({ changes }).text).toBe(text));
