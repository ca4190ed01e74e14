// Carries what was typed into a form across a reload of its page.
import { useEffect, useState } from "react";
import { type FormValues, valuesOf } from "@/lib/formState";

const KEY = "senescribe.form";

/** A form is known again by its page, its row if it has one, and the names of its fields. */
function nameOf(form: HTMLFormElement): string {
  const fields = [...form.querySelectorAll("input:not([type=hidden]), textarea, select")];
  const row = form.querySelector<HTMLInputElement>("input[name=id]")?.value;
  return JSON.stringify([location.pathname, row, fields.map((field) => field.getAttribute("name"))]);
}

export function reloadWith(form: HTMLFormElement): void {
  sessionStorage.setItem(KEY, JSON.stringify({ name: nameOf(form), values: valuesOf(new FormData(form)) }));
  location.reload();
}

function take(form: HTMLFormElement): FormValues | undefined {
  try {
    const { name, values } = JSON.parse(sessionStorage.getItem(KEY) ?? "{}");
    if (name !== nameOf(form)) return undefined;
    sessionStorage.removeItem(KEY);
    return values;
  } catch {
    // The browser allows no storage.
    return undefined;
  }
}

/** What `reloadWith` kept for this form. */
export function useCarriedValues(form: { current: HTMLFormElement | null }): FormValues | undefined {
  const [values, setValues] = useState<FormValues>();
  useEffect(() => {
    const carried = form.current && take(form.current);
    // The server cannot know what the browser has stored, so this takes a second rendering.
    // oxlint-disable-next-line react/set-state-in-effect
    if (carried) setValues(carried);
  }, [form]);
  return values;
}
