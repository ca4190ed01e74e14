import type { Translator } from "@/lib/language";
import type { Profile } from "@/lib/server/accounts/profile";
import { TextField } from "../form/fields";

export function ProfileFields({ profile, emailHint, t }: { profile: Profile; emailHint?: string; t: Translator }) {
  return (
    <>
      <TextField
        name="name"
        label={t("signIn.welcome.name")}
        hint={t("signIn.welcome.nameHint")}
        defaultValue={profile.name ?? ""}
        autoComplete="name"
        required
      />
      <TextField
        name="email"
        label={t("signIn.welcome.email")}
        hint={emailHint ?? t("signIn.welcome.emailHint")}
        defaultValue={profile.email ?? ""}
        dir="ltr"
        inputMode="email"
        autoComplete="email"
        autoCapitalize="none"
      />
    </>
  );
}
