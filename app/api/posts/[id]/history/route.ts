import { requireUser } from "@/lib/server/signIn/session";
import { historyJson, sinceQuery } from "@/lib/server/drafts";
import { parse } from "@/lib/fields";
import { idParam, jsonText, route } from "@/lib/server/http/route";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const { since } = parse(sinceQuery, Object.fromEntries(new URL(request.url).searchParams));
  return jsonText(await historyJson({ userId: user.id, postId: idParam(id, "post") }, since));
});
