import { requireUser } from "@/lib/auth/session";
import { idParam, route } from "@/lib/http/route";
import { undeletePost } from "@/lib/posts/deletion";

export const POST = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await undeletePost({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
