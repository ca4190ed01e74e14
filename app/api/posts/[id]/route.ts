import { requireUser } from "@/lib/auth/session";
import { idParam, route } from "@/lib/http/route";
import { deletePost } from "@/lib/posts/deletion";

export const DELETE = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await deletePost({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
