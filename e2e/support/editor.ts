import type { Page } from "playwright";
import { expect } from "playwright/test";
import type { Person } from "./person";

/** Playwright would soon wait a whole second between looks. */
const OFTEN = { intervals: [50] };

/** The editor in a page, as a writer handles it. */
export function editorIn(page: Page) {
  const text = page.getByRole("textbox", { name: "Text" });
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const state = page.locator(".save-state");
  const lines = async () => (await text.locator(".cm-line:not(:has(.cm-placeholder))").allTextContents()).join("\n");
  return {
    text,
    button,
    state,
    title: page.getByRole("textbox", { name: "Title", exact: true }),
    preview: page.getByRole("region", { name: "Preview" }),
    showPreview: () => page.keyboard.press("ControlOrMeta+Alt+p"),
    dialog: page.getByRole("dialog"),
    shows: (wanted: string) => expect.poll(lines, OFTEN).toBe(wanted),
    saved: () => expect(state).toHaveText("Saved"),
    /** Spares a test the pause before an autosave. */
    async saveNow() {
      await page.keyboard.press("ControlOrMeta+s");
      await expect(state).toHaveText("Saved");
    },
    async typeAt(place: "Home" | "End", letters: string) {
      await text.press(`ControlOrMeta+${place}`);
      await page.keyboard.type(letters);
    },
    /** Selects the first place where some letters stand, in a text of one line. */
    async select(letters: string) {
      await text.press("ControlOrMeta+Home");
      for (let count = (await lines()).indexOf(letters); count > 0; count--) await page.keyboard.press("ArrowRight");
      for (const _ of letters) await page.keyboard.press("Shift+ArrowRight");
    },
    paste: (content: Record<string, string>) =>
      text.evaluate((element, types) => {
        const clipboardData = new DataTransfer();
        for (const [type, value] of Object.entries(types)) clipboardData.setData(type, value);
        element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
      }, content),
    async choose(item: string) {
      await page.getByLabel("More", { exact: true }).click();
      await page.getByRole("button", { name: item }).click();
    },
    async publish() {
      await button("Publish").click();
      await button("Publish now").click();
    },
  };
}

export async function openEditor(page: Page, id: number) {
  await page.goto(`/write/${id}`);
  const editor = editorIn(page);
  await editor.text.waitFor();
  return editor;
}

/** A draft as the server has it, with the birth time of each word. */
export async function storedDraft(writer: Person, id: number) {
  const draft = await writer.api("GET", `/api/posts/${id}/draft`);
  const born = Object.fromEntries(draft.words.map(([from, to, at]: number[]) => [draft.text.slice(from, to), at]));
  return { ...draft, born };
}

export const stores = (writer: Person, id: number, text: string) =>
  expect.poll(async () => (await storedDraft(writer, id)).text, OFTEN).toBe(text);
