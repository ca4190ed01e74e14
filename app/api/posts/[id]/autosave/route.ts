import { requireUser } from "@/lib/auth/session";
import { autosaveRequest, saveDraft } from "@/lib/drafts";
import { readJson } from "@/lib/http/body";
import { idParam, route } from "@/lib/http/route";
import { LIMITS } from "@/lib/limits";
import { rateLimit } from "@/lib/rateLimit/rateLimit";

export const POST = route<{ id: string }>(async (request, { id }) => {
  // Taken first, so that a slow upload or a busy database does not make the edits seem newer.
  const arrivedAt = Date.now();
  const user = await requireUser();
  await rateLimit("autosave", user.id);
  const save = await readJson(request, autosaveRequest, LIMITS.autosaveBytes);
  return saveDraft({ userId: user.id, postId: idParam(id, "post") }, save, arrivedAt);
});
