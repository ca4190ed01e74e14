"use server";

import { redirect } from "next/navigation";
import { PATHS, withQuery } from "@/lib/paths";
import { chooseWriters, writersField } from "@/lib/server/accounts/admission";
import { profileSchema, saveProfile } from "@/lib/server/accounts/profile";
import { sendKeptComment } from "@/lib/server/comments/send";
import { commentWaitingAt } from "@/lib/server/comments/unsent";
import { askForConfirmation } from "@/lib/server/signIn/emailPages";
import { returnPath } from "@/lib/server/signIn/returnPath";
import { keepSignedIn, requireUser } from "@/lib/server/signIn/session";
import { parse } from "@/lib/fields";
import { formAction } from "@/lib/server/http/form";

export const completeProfile = formAction(async (values) => {
  const user = await requireUser();
  const profile = parse(profileSchema, values);
  const next = returnPath(values.next) ?? PATHS.front;
  if (values.way === "email") await askForConfirmation(user.id, profile.email ?? "", next);
  await saveProfile(user.id, profile);
  if (user.webmaster && values.who) await chooseWriters(parse(writersField, values.who));
  if (values.keep) await keepSignedIn();
  if (values.way === "key") redirect(withQuery(PATHS.newSignInKey, { next }));
  if (values.way === "email") redirect(withQuery(PATHS.emailSent, { next }));
  // An action can redirect only to a page, and the address that posts a waiting comment is not one.
  const comment = await commentWaitingAt(next);
  redirect(comment ? await sendKeptComment(comment.token) : next);
});
