import { requireUser } from "@/lib/server/signIn/session";
import { idParam, route } from "@/lib/server/http/route";
import { deletePost } from "@/lib/server/posts/deletion";

export const DELETE = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await deletePost({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
