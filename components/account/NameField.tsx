import type { ComponentProps } from "react";
import type { Translator } from "@/lib/language";
import { TextField } from "../form/fields";

/** The one thing that a new account needs. */
export function NameField({ t, ...props }: { t: Translator } & Omit<ComponentProps<"input">, "name">) {
  return (
    <TextField
      name="name"
      label={t("signIn.name")}
      hint={t("signIn.nameHint")}
      autoComplete="name"
      maxLength={100}
      {...props}
    />
  );
}
