import { expect, test } from "vitest";
import { outdatedFormPage } from "./outdatedFormPage";

function sent(fields: Record<string, string>) {
  const data = new FormData();
  for (const entry of Object.entries({ $ACTION_ID_old: "", ...fields })) data.set(...entry);
  return data;
}
const form = (fields: string) => `<form><input type="hidden" name="$ACTION_ID_new">${fields}</form>`;
const ROW = '<input type="hidden" name="id" value="7">';
const NOTE = `${ROW}<label for="n">Your note</label><textarea id="n" name="note"></textarea>`;

test("what was typed stays text, and goes to the action that the same form has now", () => {
  const page = outdatedFormPage(sent({ id: "3", note: "</textarea><b>" }), form(ROW) + form(NOTE));
  expect(page).toMatch(/Your note<textarea[^>]*>\n&#60;\/textarea&#62;&#60;b&#62;</);
  expect(page).toContain('name="id" value="3"');
  expect(page).toContain("$ACTION_ID_new");
  expect(page).not.toContain("$ACTION_ID_old");
});

test.each([
  ["gone", { note: "Mine" }, form(ROW)],
  ["one of two alike", { note: "Mine" }, form(NOTE) + form(NOTE)],
  ["only a button", { id: "Mine" }, form(ROW)],
])("a form that is %s is shown, and not offered for sending", (_what, fields, html) => {
  const page = outdatedFormPage(sent(fields), html);
  expect(page).toContain("\nMine</textarea>");
  expect(page).not.toContain("<form");
});
