import { requireUser } from "@/lib/auth/session";
import { restoreDraft, restoreRequest } from "@/lib/drafts";
import { readJson } from "@/lib/http/body";
import { idParam, route } from "@/lib/http/route";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const body = await readJson(request, restoreRequest);
  return restoreDraft({ userId: user.id, postId: idParam(id, "post") }, body);
});
