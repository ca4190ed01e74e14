import { requireUser } from "@/lib/auth/session";
import { idParam, route } from "@/lib/http/route";
import { unpublish } from "@/lib/posts/publish";

export const POST = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await unpublish({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
