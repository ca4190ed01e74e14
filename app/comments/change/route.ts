import { parse } from "@/lib/fields";
import { changeComments, changeRequest } from "@/lib/server/comments/change";
import { controlForm } from "@/lib/server/comments/controlForm";
import { returnPath } from "@/lib/server/signIn/returnPath";

export const POST = controlForm(async (user, fields) => {
  const place = await changeComments(user, parse(changeRequest, fields));
  return returnPath(fields.next) ?? place;
});
