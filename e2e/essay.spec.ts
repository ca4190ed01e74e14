import { openEditor, storedDraft } from "./support/editor";
import { expect, test } from "./support/test";

const ESSAY = `"Time" is kept.[^1] So $a_1$ costs $5 and $10.

[^1]: Wikipedia

$$
x \\tag{1}
$$

A slip: $\\nope$

https://youtu.be/aqz-KE-bpKQ`;

// @codemirror/view 6.44.0 to 6.44.3 drop the line end after a block widget, or after the lines that are not drawn.
test("text that the browser puts in by itself, as dictation does, changes no other line", async ({ page, writer }) => {
  for (const text of [ESSAY, "A line.\n\n".repeat(600) + "The end."]) {
    const { id } = await writer.draft("", text);
    const editor = await openEditor(page, id);
    if (text === ESSAY) await page.locator(".md-typeset").waitFor();
    await editor.typeAt("End", " ");
    await page.keyboard.insertText("One\n\nTwo");
    await editor.saveNow();
    await expect.poll(async () => (await storedDraft(writer, id)).text).toBe(`${text} One\n\nTwo`);
  }
});

test("a note is beside the text or a tap away, and a video asks nothing until it is clicked", async ({
  page,
  writer,
  site,
}) => {
  const { url } = await writer.publish("Essay", ESSAY);
  const asked: string[] = [];
  await page.route(
    ({ origin }) => origin !== site.url,
    (route) => (asked.push(route.request().url()), route.abort()),
  );
  await page.setViewportSize({ width: 1400, height: 800 });
  await page.goto(url);
  await expect(page.locator(".prose math")).toHaveCount(2);
  const [mark, note] = [page.locator(".footnote-mark a"), page.locator(".footnotes li")];
  const [text, beside] = [(await page.locator(".prose > p").first().boundingBox())!, (await note.boundingBox())!];
  expect(beside.x).toBeGreaterThan(text.x + text.width);
  expect(Math.abs(beside.y - text.y)).toBeLessThan(30);

  await page.setViewportSize({ width: 380, height: 500 });
  await mark.click();
  await expect(note).toBeInViewport({ ratio: 0.9 });
  await expect(mark).toBeInViewport();
  await note.getByRole("link").click();

  expect(asked).toEqual([]);
  await page.locator("a.video").click();
  await expect.poll(() => asked).toEqual([expect.stringContaining("youtube-nocookie.com/embed/aqz-KE-bpKQ")]);
});
