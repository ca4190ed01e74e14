import { requireUser } from "@/lib/auth/session";
import { readHistory, sinceQuery } from "@/lib/drafts";
import { parse } from "@/lib/fields";
import { idParam, route } from "@/lib/http/route";

export const GET = route<{ id: string }>(async (request, { id }) => {
  const user = await requireUser();
  const { since } = parse(sinceQuery, Object.fromEntries(new URL(request.url).searchParams));
  return readHistory({ userId: user.id, postId: idParam(id, "post") }, since);
});
