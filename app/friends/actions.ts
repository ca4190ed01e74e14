"use server";

import { redirect } from "next/navigation";
import { z } from "zod";
import { profilePath } from "@/lib/paths";
import { cameFrom } from "@/lib/server/signIn/cameFrom";
import { requireUser } from "@/lib/server/signIn/session";
import { parse, rowId, tickBox } from "@/lib/fields";
import { addFriend, removeFriend } from "@/lib/server/friends/friends";
import { formAction } from "@/lib/server/http/form";

/** The form says which way to go, so sending it twice does not undo it. */
export const toggleFriend = formAction(async (values) => {
  const user = await requireUser();
  const { id, add } = parse(z.object({ id: rowId, add: tickBox }), values);
  await (add ? addFriend : removeFriend)(user.id, id);
  redirect(await cameFrom(profilePath(id)));
});
