"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { parse, rowId, tickBox } from "@/lib/fields";
import { inboxPath } from "@/lib/paths";
import { Refusal } from "@/lib/refusal";
import { editComment } from "@/lib/server/comments/edit";
import { parseWords } from "@/lib/server/comments/fields";
import { clearFlood, floodRequest } from "@/lib/server/comments/flood";
import { saveMailChoices } from "@/lib/server/comments/mail/choices";
import { inLanguage } from "@/lib/server/comments/problems";
import { sentCommentPath } from "@/lib/server/comments/send";
import { formAction } from "@/lib/server/http/form";
import { findPostSummary } from "@/lib/server/posts/published";
import { requireUser } from "@/lib/server/signIn/session";

export const saveComment = formAction(async (values) => {
  const { id, post } = parse(z.object({ id: rowId, post: rowId }), values);
  try {
    redirect(await sentCommentPath(await editComment((await requireUser()).id, id, parseWords(values))));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw inLanguage(error, (await findPostSummary(post))?.blog.language ?? "en");
  }
});

export const clearCommentFlood = formAction(async (values) => {
  const user = await requireUser();
  redirect(inboxPath({ cleared: await clearFlood(user.id, parse(floodRequest, values)) }));
});

export const chooseCommentMail = formAction(async (values) => {
  const user = await requireUser();
  await saveMailChoices(user.id, parse(z.object({ comments: tickBox, replies: tickBox }), values));
  return "Your choices are saved.";
});
