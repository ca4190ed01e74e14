import { requireUser } from "@/lib/server/signIn/session";
import { readHistory, sinceQuery } from "@/lib/server/drafts";
import { parse } from "@/lib/fields";
import { idParam, route } from "@/lib/server/http/route";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const { since } = parse(sinceQuery, Object.fromEntries(new URL(request.url).searchParams));
  return readHistory({ userId: user.id, postId: idParam(id, "post") }, since);
});
