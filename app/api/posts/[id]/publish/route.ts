import { requireUser } from "@/lib/auth/session";
import { readJson } from "@/lib/http/body";
import { idParam, route } from "@/lib/http/route";
import { publish, publishRequest } from "@/lib/posts/publish";
import { absoluteUrl } from "@/lib/settings";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const own = { userId: user.id, postId: idParam(id, "post") };
  return { url: absoluteUrl(await publish(own, await readJson(request, publishRequest))) };
});
