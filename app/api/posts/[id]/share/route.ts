import { idParam, route } from "@/lib/server/http/route";
import { revokeShare, shareDraft } from "@/lib/server/posts/share";
import { absoluteUrl } from "@/lib/server/settings";
import { requireUser } from "@/lib/server/signIn/session";

export const POST = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  return { url: absoluteUrl(await shareDraft({ userId: user.id, postId: idParam(id, "post") })) };
});

export const DELETE = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await revokeShare({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
