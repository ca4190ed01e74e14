"use client";

import { createContext, type ReactNode, type SubmitEventHandler, useActionState, useRef } from "react";
import type { FormAction, FormState } from "@/lib/formState";
import { reloadWith, useCarriedValues } from "./carriedValues";
import { keepingValues } from "./keepingValues";

/** `isBesideField` says that the refused field shows the message, and the form does not. */
export const FormContext = createContext<FormState & { isBesideField?: boolean }>({});

interface FormProps {
  action: FormAction;
  /** Sent with the form without being shown. */
  hidden?: Record<string, string | number>;
  className?: string;
  /** The page may have other forms with the same action, as the rows of a list do. Inline forms are taken to. */
  isRepeated?: boolean;
  /** The names of the fields that show their own refusals, such as `links` for `links.0.url`. Others are shown at the top. */
  besideFields?: readonly string[];
  /** With JavaScript, this can do the work in place of the action. */
  onSubmit?: SubmitEventHandler;
  children: ReactNode;
}

const CARRIED_NOTICE = "What you typed is back, and not saved yet. Send it again.";

/**
 * A form that works with or without JavaScript. When it is refused or cannot be sent, it says why and its fields keep
 * what was typed, also if the site was upgraded since it was shown.
 */
export function Form({
  action,
  hidden = {},
  className = "form",
  isRepeated,
  besideFields,
  onSubmit,
  children,
}: FormProps) {
  // Without JavaScript, React finds the form for a refusal by its place among the components, which each build names
  // differently. Given a permalink, here the page's own address, it goes by the action alone.
  const permalink = (isRepeated ?? className.includes("form-inline")) ? undefined : "";
  const [answer, submit] = useActionState(keepingValues(action), {}, permalink);
  const form = useRef<HTMLFormElement>(null);
  const carried = useCarriedValues(form);
  const state = carried && Object.keys(answer).length === 0 ? { values: carried, notice: CARRIED_NOTICE } : answer;
  const isBesideField = besideFields?.includes(answer.refusal?.field?.split(".")[0] ?? "");
  return (
    <form ref={form} action={submit} className={className} onSubmit={onSubmit}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {state.refusal && !isBesideField && (
        <p className="notice notice-error" role="alert">
          {state.isOutdated ? (
            <>
              The site was updated after this page was opened, so nothing was saved.{" "}
              <button type="button" className="button-link" onClick={() => reloadWith(form.current!)}>
                Reload and keep what I typed
              </button>
            </>
          ) : (
            state.refusal.message
          )}
        </p>
      )}
      {/* Fields take a new default only when they are made anew. */}
      <FormContext key={String(Boolean(carried))} value={{ ...state, isBesideField }}>
        {children}
      </FormContext>
      {state.notice && (
        <p className="notice" role="status">
          {state.notice}
        </p>
      )}
    </form>
  );
}
