"use client";

import { createContext, type ReactNode, type SubmitEventHandler, useActionState } from "react";
import type { FormAction, FormState } from "@/lib/server/http/form";

export const FormContext = createContext<FormState>({});

interface FormProps {
  action: FormAction;
  /** Sent with the form without being shown. */
  hidden?: Record<string, string | number>;
  className?: string;
  /** With JavaScript, this can do the work in place of the action. */
  onSubmit?: SubmitEventHandler;
  children: ReactNode;
}

/** A form that works with or without JavaScript. When refused, it says why and its fields keep what was typed. */
export function Form({ action, hidden = {}, className = "form", onSubmit, children }: FormProps) {
  const [state, submit] = useActionState(action, {});
  return (
    <form action={submit} className={className} onSubmit={onSubmit}>
      {Object.entries(hidden).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {state.refusal && (
        <p className="notice notice-error" role="alert">
          {state.refusal.message}
        </p>
      )}
      <FormContext value={state}>{children}</FormContext>
      {state.notice && (
        <p className="notice" role="status">
          {state.notice}
        </p>
      )}
    </form>
  );
}
