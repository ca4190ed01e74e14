"use server";

import { redirect } from "next/navigation";
import { profileSchema, saveProfile } from "@/lib/accounts/profile";
import { returnPath } from "@/lib/auth/returnPath";
import { keepSignedIn, requireUser } from "@/lib/auth/session";
import { parse } from "@/lib/fields";
import { formAction } from "@/lib/http/form";

export const completeProfile = formAction(async (values) => {
  const user = await requireUser();
  await saveProfile(user.id, parse(profileSchema, values));
  if (values.keep) await keepSignedIn();
  redirect(returnPath(values.next) ?? "/");
});
