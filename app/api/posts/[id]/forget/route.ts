import { requireUser } from "@/lib/server/signIn/session";
import { changeRequest, forgetDeletedText } from "@/lib/server/drafts";
import { readJson } from "@/lib/server/http/body";
import { idParam, route } from "@/lib/server/http/route";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const body = await readJson(request, changeRequest.partial());
  return forgetDeletedText({ userId: user.id, postId: idParam(id, "post") }, body);
});
