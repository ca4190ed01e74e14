import { unstable_isUnrecognizedActionError, unstable_rethrow } from "next/navigation";
import { type FormAction, valuesOf } from "@/lib/formState";
import { outdatedForm } from "./outdatedForm";

const NOT_SENT = "The form could not be sent. What you typed is still here: try again in a moment.";

/** A call that fails, as while the site restarts, becomes a refusal. React would replace the page with an error. */
export function keepingValues(action: FormAction): FormAction {
  // Only the action itself renders as a form that works without JavaScript.
  if (typeof window === "undefined") return action;
  return (_previous, data) =>
    action({}, data)
      .catch((error) => (unstable_isUnrecognizedActionError(error) ? outdatedForm({}, data) : Promise.reject(error)))
      .catch((error) => {
        unstable_rethrow(error);
        return { refusal: { message: NOT_SENT }, values: valuesOf(data) };
      });
}
