import { refresh } from "next/cache";
import { headers } from "next/headers";
import { unstable_rethrow } from "next/navigation";
import { type FormAction, type FormState, type FormValues, valuesOf } from "@/lib/formState";
import { explainFailure } from "./failure";
import { requireOwnOrigin } from "./origin";

export type { FormAction, FormState, FormValues };

/** Next redirects by throwing. Where a form leads back to its own page, the browser must not show it as it last was. */
function rethrowRedirect(error: unknown): void {
  try {
    unstable_rethrow(error);
  } catch (redirect) {
    refresh();
    throw redirect;
  }
}

/**
 * Makes the server action behind a `<Form>`. The handler authenticates, validates, authorizes and calls lib;
 * then it redirects or returns a notice. Whatever it throws is shown on the form, with what was typed.
 */
export function formAction(handler: (values: FormValues, data: FormData) => Promise<string | void>): FormAction {
  return async (_previous, data) => {
    const values = valuesOf(data);
    try {
      requireOwnOrigin((await headers()).get("origin"));
      return { notice: (await handler(values, data)) ?? undefined };
    } catch (error) {
      rethrowRedirect(error);
      const { message, field } = await explainFailure(error);
      return { refusal: { message, field }, values };
    }
  };
}
