import { requireUser } from "@/lib/server/signIn/session";
import { idParam, route } from "@/lib/server/http/route";
import { undeletePost } from "@/lib/server/posts/deletion";

export const POST = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await undeletePost({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
