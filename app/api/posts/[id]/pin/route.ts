import { idParam, route } from "@/lib/server/http/route";
import { pinPost } from "@/lib/server/posts/pinned";
import { requireUser } from "@/lib/server/signIn/session";

const pinning = (isPinned: boolean) =>
  route<{ id: string }>(async (_request, { id }) => {
    const user = await requireUser();
    await pinPost({ userId: user.id, postId: idParam(id, "post") }, isPinned);
    return {};
  });

export const POST = pinning(true);
export const DELETE = pinning(false);
