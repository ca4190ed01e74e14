import { requireUser } from "@/lib/auth/session";
import { changeRequest, forgetDeletedText } from "@/lib/drafts";
import { readJson } from "@/lib/http/body";
import { idParam, route } from "@/lib/http/route";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const body = await readJson(request, changeRequest.partial());
  return forgetDeletedText({ userId: user.id, postId: idParam(id, "post") }, body);
});
