import { expect, test } from "vitest";
import { drawable } from "./fonts";

test("a title keeps the letters that can be drawn, and loses other symbols", async () => {
  expect(await drawable("Ελληνικά и łódź — “Đà Nẵng” <&> \u0007 😀")).toBe("Ελληνικά и łódź — “Đà Nẵng” <&>");
});

// These need fonts on the machine, which .ci/run installs.
test.each(["مرحبا بالعالم", "नमस्ते"])("%s is drawn in the server's own fonts", async (title) => {
  expect(await drawable(title)).toBe(title);
});

test("a title with a letter that no font has is left out whole", async () => {
  expect(await drawable("Seal \u{31000}")).toBe("");
});
