import { requireUser } from "@/lib/server/signIn/session";
import { readJson } from "@/lib/server/http/body";
import { idParam, route } from "@/lib/server/http/route";
import { publish, publishRequest } from "@/lib/server/posts/publish";
import { absoluteUrl } from "@/lib/server/settings";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const own = { userId: user.id, postId: idParam(id, "post") };
  return { url: absoluteUrl(await publish(own, await readJson(request, publishRequest))) };
});
