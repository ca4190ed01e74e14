import { requireUser } from "@/lib/server/signIn/session";
import { readJson } from "@/lib/server/http/body";
import { idParam, route } from "@/lib/server/http/route";
import { publish } from "@/lib/server/posts/publish";
import { publishRequest } from "@/lib/server/posts/publishRequest";
import { scheduledTime } from "@/lib/server/posts/schedule";
import { absoluteUrl } from "@/lib/server/settings";

export const POST = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const own = { userId: user.id, postId: idParam(id, "post") };
  const url = absoluteUrl(await publish(own, await readJson(request, publishRequest)));
  return { url, scheduledFor: await scheduledTime(own.postId) };
});
