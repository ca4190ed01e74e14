"use server";

import { type FormState, valuesOf } from "@/lib/formState";

/**
 * Stands in for any action that this build does not have, and hands back what was typed.
 * The gateway sends such calls here, so that even the script of an earlier release shows a refusal and keeps its form.
 */
export async function outdatedForm(_previous: FormState, data: FormData): Promise<FormState> {
  const message =
    "The site was updated after this page was opened, so nothing was saved. Copy what you typed, reload the page and send it again.";
  return { refusal: { message }, values: data instanceof FormData ? valuesOf(data) : {}, isOutdated: true };
}
