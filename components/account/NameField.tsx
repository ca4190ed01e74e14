import type { ComponentProps } from "react";
import { TextField } from "../form/fields";

/** The one thing that a new account needs. */
export function NameField(props: Omit<ComponentProps<"input">, "name">) {
  return (
    <TextField
      name="name"
      label="Your name"
      hint="Shown with what you write."
      autoComplete="name"
      maxLength={100}
      {...props}
    />
  );
}
