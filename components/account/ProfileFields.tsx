import type { Profile } from "@/lib/server/accounts/profile";
import { TextField } from "../form/fields";

export function ProfileFields({
  profile,
  emailHint = "Never shown to anyone else.",
}: {
  profile: Profile;
  emailHint?: string;
}) {
  return (
    <>
      <TextField
        name="name"
        label="Name"
        hint="Shown with your posts and comments."
        defaultValue={profile.name ?? ""}
        autoComplete="name"
        required
      />
      <TextField
        name="email"
        label="Email (optional)"
        hint={emailHint}
        defaultValue={profile.email ?? ""}
        inputMode="email"
        autoComplete="email"
        autoCapitalize="none"
      />
    </>
  );
}
