export type FormValues = Record<string, string>;

/** What a form shows after it was sent. */
export interface FormState {
  notice?: string;
  refusal?: { message: string; field?: string };
  /** What was typed into a refused form. */
  values?: FormValues;
  /** The site no longer has the form's action, so only a reloaded page can send it. */
  isOutdated?: boolean;
}

export type FormAction = (previous: FormState, data: FormData) => Promise<FormState>;

/** React adds hidden fields to a form, which name its action. */
export const isActionField = (name: string) => name.startsWith("$ACTION");

/** A form's own fields, without its files. */
export function valuesOf(data: FormData): FormValues {
  const values: FormValues = {};
  for (const [name, value] of data) if (typeof value === "string" && !isActionField(name)) values[name] = value;
  return values;
}
