import { DomUtils, parseDocument } from "htmlparser2";
import { isActionField, valuesOf } from "@/lib/formState";

const escape = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const hidden = (name: string, value: string) => `<input type="hidden" name="${escape(name)}" value="${escape(value)}">`;

interface Field {
  name: string;
  value: string;
  /** Only a field that is typed into has one. */
  label?: string;
}

/** The fields of each form on a page that has a server action. */
function actionFormsIn(html: string): Field[][] {
  const forms = DomUtils.getElementsByTagName("form", parseDocument(html)).map((form) => {
    const labels = DomUtils.getElementsByTagName("label", form);
    return DomUtils.findAll(({ attribs }) => "name" in attribs, form.children).map(({ name: tag, attribs }) => {
      const isTyped = tag === "textarea" || (tag === "input" && !/^(hidden|checkbox|radio)$/.test(attribs.type ?? ""));
      const label = labels.find((candidate) => candidate.attribs.for === attribs.id);
      const labelText = label ? DomUtils.textContent(label) : attribs.name;
      return { name: attribs.name!, value: attribs.value ?? "", label: isTyped ? labelText : undefined };
    });
  });
  return forms.filter((fields) => fields.some(({ name }) => isActionField(name)));
}

/** The one form that has every field that was sent, and something to type in. Buttons alone could mean anything. */
function successorOf(names: string[], forms: Field[][]): Field[] | undefined {
  const fitting = forms.filter((fields) => names.every((name) => fields.some((field) => field.name === name)));
  return fitting.length === 1 && fitting[0]!.some(({ name, label }) => label && names.includes(name))
    ? fitting[0]
    : undefined;
}

function shown(label: string, name: string, value: string): string {
  const rows = Math.min(16, value.split("\n").length + Math.floor(value.length / 60));
  // A browser drops a line break that comes first in a textarea, so one is put there to be dropped.
  return `<p><label>${escape(label)}<textarea name="${escape(name)}" rows="${rows}" dir="auto">\n${escape(value)}</textarea></label></p>`;
}

/**
 * The answer to a form that was sent without JavaScript to an action that is gone: what was typed, and if the page
 * as it is now (`html`) has the same form, a button that sends it there.
 */
export function outdatedFormPage(sent: FormData, html: string): string {
  const values = Object.entries(valuesOf(sent));
  const successor = successorOf(
    values.map(([name]) => name),
    actionFormsIn(html),
  );
  const labelOf = (name: string) => successor?.find((field) => field.name === name)?.label;
  const content = successor
    ? `<p>Nothing was saved yet. Here is what you typed.</p>
<form method="post" enctype="multipart/form-data">
${successor.map(({ name, value }) => (isActionField(name) ? hidden(name, value) : "")).join("")}
${values.map(([name, value]) => (labelOf(name) ? shown(labelOf(name)!, name, value) : hidden(name, value))).join("\n")}
<button>Send again</button>
</form>`
    : `<p>Nothing was saved. Copy what you need from here, then <a href="">open the page again</a>.</p>
${values.map(([name, value]) => (value ? shown(name, name, value) : "")).join("\n")}`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>The site was updated</title>
<style>
body { font: 1.1rem/1.6 Charter, Georgia, serif; max-width: 39rem; margin: 8vh auto; padding: 0 1.25rem }
textarea { display: block; box-sizing: border-box; width: 100%; padding: 0.4rem; font: inherit }
button { padding: 0.4rem 1rem; font: inherit }
</style>
<main>
<h1>The site was updated</h1>
${content}
</main>
`;
}
