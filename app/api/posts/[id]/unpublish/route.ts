import { requireUser } from "@/lib/server/signIn/session";
import { idParam, route } from "@/lib/server/http/route";
import { unpublish } from "@/lib/server/posts/publish";

export const POST = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await unpublish({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
