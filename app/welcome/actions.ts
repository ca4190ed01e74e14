"use server";

import { redirect } from "next/navigation";
import { PATHS } from "@/lib/paths";
import { chooseWriters, writersField } from "@/lib/server/accounts/admission";
import { profileSchema, saveProfile } from "@/lib/server/accounts/profile";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { keepSignedIn, requireUser } from "@/lib/server/signIn/session";
import { parse } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";

export const completeProfile = formAction(async (values) => {
  const user = await requireUser();
  await saveProfile(user.id, parse(profileSchema, values));
  if (user.webmaster && values.who) await chooseWriters(parse(writersField, values.who));
  if (values.keep) await keepSignedIn();
  redirect(returnPath(values.next) ?? PATHS.front);
});
