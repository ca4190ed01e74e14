import { z } from "zod";
import { parse, rowId, tickBox } from "@/lib/fields";
import { profilePath } from "@/lib/paths";
import { controlForm } from "@/lib/server/comments/controlForm";
import { addFriend, removeFriend } from "@/lib/server/friends/friends";
import { cameFrom } from "@/lib/server/signIn/cameFrom";

/** The form says which way to go, so sending it twice does not undo it. */
export const POST = controlForm(async (user, fields) => {
  const { id, add } = parse(z.object({ id: rowId, add: tickBox }), fields);
  await (add ? addFriend : removeFriend)(user.id, id);
  return cameFrom(profilePath(id));
});
