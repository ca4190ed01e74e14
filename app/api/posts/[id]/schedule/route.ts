import { idParam, route } from "@/lib/server/http/route";
import { cancelSchedule } from "@/lib/server/posts/schedule";
import { requireUser } from "@/lib/server/signIn/session";

export const DELETE = route<{ id: string }>(async (_request, { id }) => {
  const user = await requireUser();
  await cancelSchedule({ userId: user.id, postId: idParam(id, "post") });
  return {};
});
